// What a call may cost under its limits.
import { dearerTier } from "../agents/option-costs.ts";
import { affordableOutput, costBound, MIN_OUTPUT_TOKENS, type Quote } from "../agents/quote.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { SwitchboardError } from "../core/errors.ts";
import { formatUsd, type Nano } from "../core/money.ts";
import type { Price } from "../core/price.ts";
import type { Transaction } from "../db/client.ts";
import { describeStanding, type Limit, limitsFor, type Spender, type Standing, standingsOf } from "./limits.ts";

export const leftOf = ({ amount, spent }: Standing): Nano => amount - spent;

export function exceeded(lead: string, standing: Standing, timeZone: string): SwitchboardError {
  const { key, scope, subject, period, amount, spent, resetsAt } = standing;
  const details = {
    budget: key,
    scope,
    subject,
    period,
    limitUsd: formatUsd(amount),
    spentUsd: formatUsd(spent),
    resetsAt,
  };
  return new SwitchboardError("budget_exceeded", `${lead} ${describeStanding(standing, timeZone)}`, { details });
}

/** The price of a dearer tier is known only for a model whose own entry sets both the tier and a price. */
function priceOf({ models }: Catalog, { model, tier }: Quote, [limit]: Limit[]): Price {
  const entry = models.get(model.key)?.body;
  if (model.price && (!tier || (entry?.price && dearerTier(entry.providerOptions) === tier))) return model.price;
  const message = tier
    ? `The model "${model.key}" has no known price with ${tier}, so it cannot be used that way under the ${limit?.label}. An admin can add a model with that option and its price.`
    : `The model "${model.key}" has no known price, so it cannot be used under the ${limit?.label}. An admin can set its price.`;
  throw new SwitchboardError("budget_exceeded", message);
}

/** How much output the tightest limit pays for, other calls' holds aside. Throws when that is next to none. */
export function allowance(
  quote: Quote,
  price: Price,
  standings: Standing[],
  timeZone: string,
): { tokens: number; tightest: Standing } {
  const tightest = standings.reduce((least, standing) => (leftOf(standing) < leftOf(least) ? standing : least));
  const tokens = affordableOutput(quote, price, leftOf(tightest));
  if (tokens < Math.min(MIN_OUTPUT_TOKENS, quote.outputTokens))
    throw exceeded("Too little is left for this call in", tightest, timeZone);
  return { tokens, tightest };
}

export interface Terms {
  limits: Limit[];
  price: Price;
  timeZone: string;
}

/** The limits that this call has to fit, with its price; none when it is free or nothing limits it. */
export function termsOf(catalog: Catalog, spender: Spender, quote: Quote): Terms | undefined {
  const limits = limitsFor(catalog, spender);
  if (limits.length === 0) return undefined;
  const price = priceOf(catalog, quote, limits);
  return costBound(quote, price, quote.outputTokens) > 0n
    ? { limits, price, timeZone: catalog.settings.timeZone ?? "UTC" }
    : undefined;
}

/** Throws what `reserve` would, without holding anything, so that a request can be refused before it is stored. */
export async function checkAffordable(
  store: Transaction,
  catalog: Catalog,
  spender: Spender,
  quote: Quote,
): Promise<void> {
  const terms = termsOf(catalog, spender, quote);
  if (terms) allowance(quote, terms.price, await standingsOf(store, terms.limits, terms.timeZone), terms.timeZone);
}

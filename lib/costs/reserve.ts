import { dearerTier } from "../agents/option-costs.ts";
import { affordableOutput, costBound, MIN_OUTPUT_TOKENS, type Quote } from "../agents/quote.ts";
import type { Grant } from "../agents/task.ts";
import { type Catalog, loadCatalog } from "../catalog/catalog.ts";
import { pause, untilAborted } from "../core/abort.ts";
import { SwitchboardError } from "../core/errors.ts";
import { formatUsd, type Nano } from "../core/money.ts";
import type { Price } from "../core/price.ts";
import type { Transaction } from "../db/client.ts";
import { Prisma } from "../db/generated/client.ts";
import { db, processWide, runtime } from "../db/runtime.ts";
import { CHANNEL } from "../db/signals.ts";
import { alertOnRefusal } from "./alerts.ts";
import {
  describeStanding,
  type Limit,
  limitsFor,
  type Spender,
  type Standing,
  standingsOf,
  subjectsOf,
} from "./limits.ts";

const BUDGET_LOCK = 72_707_371;
const RELEASED_TOPIC = "holds";
const POLL_MS = 1000;

export interface Claim {
  /** The run's id: a run has one call in flight at most. A call outside any run makes up its own, and expires. */
  id: string;
  /** The lease on the run's tree. A process that has lost it can neither take a hold nor release one. */
  lease?: { rootId: string; fence: number };
  expiresAfterMs?: number;
  spender: Spender;
  quote: Quote;
}

export interface Reservation extends Grant {
  /** The key of the limit that has the least left. */
  tightest: string;
}

const leftOf = ({ amount, spent }: Standing): Nano => amount - spent;

function exceeded(lead: string, standing: Standing, timeZone: string): SwitchboardError {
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
function allowance(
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

/** The limits that this call has to fit, with its price; none when it is free or nothing limits it. */
function termsOf(
  catalog: Catalog,
  spender: Spender,
  quote: Quote,
): { limits: Limit[]; price: Price; timeZone: string } | undefined {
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

/** The condition that this process still holds the run's tree. */
function stillLeased(lease: Claim["lease"]): Prisma.Sql {
  if (!lease) return Prisma.sql`true`;
  return Prisma.sql`EXISTS (SELECT FROM "Run" WHERE id = ${lease.rootId} AND fence = ${lease.fence})`;
}

/** Gives `undefined` when only other calls' holds are in the way. */
function tryToHold(
  { id, lease, expiresAfterMs, spender, quote }: Claim,
  { limits, price, timeZone }: NonNullable<ReturnType<typeof termsOf>>,
): Promise<Reservation | undefined> {
  return db().$transaction(async (tx) => {
    // A hold that a lost holder of this run left must not stand in its own way.
    const leased = await tx.$executeRaw`
      WITH stale AS (DELETE FROM "BudgetHold" WHERE id = ${id} AND ${stillLeased(lease)})
      SELECT pg_advisory_xact_lock(${BUDGET_LOCK}) WHERE ${stillLeased(lease)}`;
    if (leased === 0) throw new SwitchboardError("cancelled", "Another process has taken the run over.");
    const standings = await standingsOf(tx, limits, timeZone);
    const { tokens, tightest } = allowance(quote, price, standings, timeZone);
    const amount = costBound(quote, price, tokens);
    if (standings.some((standing) => leftOf(standing) - standing.held < amount)) return undefined;
    const expiresAt = expiresAfterMs ? new Date(Date.now() + expiresAfterMs) : undefined;
    await tx.budgetHold.createMany({
      data: { id, rootId: lease?.rootId, expiresAt, amount, subjects: subjectsOf(spender) },
    });
    const cutOff = (cost: Nano): SwitchboardError =>
      exceeded("The answer was cut off by", { ...tightest, spent: tightest.spent + cost }, timeZone);
    return {
      maxTokens: tokens,
      maxToolUses: quote.toolUses || undefined,
      tightest: tightest.key,
      cutOff: tokens < quote.outputTokens ? cutOff : undefined,
    };
  });
}

/** Calls that share their limits wait in line, so that a released hold wakes one of them and not all. */
const lines = processWide("budgetLines", () => new Map<string, Promise<unknown>>());

function inLine<Result>(limits: Limit[], work: () => Promise<Result>): Promise<Result> {
  const name = limits.map(({ key, subject }) => `${key}:${subject}`).join();
  const mine = (lines.get(name) ?? Promise.resolve()).then(work);
  const leave = (): void => void (lines.get(name) === last && lines.delete(name));
  const last = mine.then(leave, leave);
  lines.set(name, last);
  return mine;
}

/**
 * Sets aside the most that a call can cost, against every limit that applies, atomically across nodes. It caps
 * the output when little is left, waits when other calls hold the rest, and throws `budget_exceeded` otherwise.
 * Gives `undefined`, and holds nothing, when no limit applies.
 */
export async function reserve(catalog: Catalog, claim: Claim, signal: AbortSignal): Promise<Reservation | undefined> {
  const { spender, quote } = claim;
  const limits = termsOf(catalog, spender, quote)?.limits;
  if (!limits) return undefined;
  const askedAt = Date.now();
  let current = catalog;
  const holding = inLine(limits, async () => {
    while (!signal.aborted) {
      // A budget can be changed, or deleted, during a long wait.
      if (Date.now() - askedAt >= POLL_MS) current = await loadCatalog();
      const terms = termsOf(current, spender, quote);
      if (!terms) return undefined;
      const released = new AbortController();
      const unsubscribe = runtime().signals.on(RELEASED_TOPIC, () => released.abort());
      try {
        const grant = await tryToHold(claim, terms);
        if (grant && signal.aborted) await releaseHolds(db(), claim);
        else if (grant) return grant;
        await pause(POLL_MS, AbortSignal.any([signal, released.signal]));
      } finally {
        unsubscribe();
      }
    }
    throw signal.reason;
  });
  return untilAborted(holding, signal).catch(async (error: unknown) => {
    if (signal.aborted) throw new SwitchboardError("cancelled", "The run was stopped while it waited for budget.");
    await alertOnRefusal(current, error);
    throw error;
  });
}

/** What a run holds. It has a hold from just before a paid call under a limit until that call is booked. */
export async function heldBy(id: string): Promise<Nano | undefined> {
  return (await db().budgetHold.findUnique({ where: { id } }))?.amount;
}

/** Call it in the transaction that books the call, so that the money is never counted as neither held nor spent. */
export async function releaseHolds(
  store: Transaction,
  { id, rootId, lease }: Pick<Claim, "id" | "lease"> & { rootId?: string },
): Promise<void> {
  await store.$executeRaw`
    WITH released AS (DELETE FROM "BudgetHold" WHERE (id = ${id} OR "rootId" = ${rootId ?? null}) AND ${stillLeased(lease)}
      RETURNING 1)
    SELECT pg_notify(${CHANNEL}, ${RELEASED_TOPIC}) FROM released LIMIT 1`;
}

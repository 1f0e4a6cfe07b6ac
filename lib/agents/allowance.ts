// What a call may cost under its limits, on a server and in a script alike.
import type { SwitchboardError } from "../core/errors.ts";
import type { Nano } from "../core/money.ts";
import type { Price } from "../core/price.ts";
import type { Grant } from "./paid-call.ts";
import { affordableOutput, costBound, MIN_OUTPUT_TOKENS, type Quote } from "./quote.ts";

export interface Balance {
  amount: Nano;
  spent: Nano;
}

export interface Allowance<Limit> {
  grant: Grant;
  /** What must be set aside for it. */
  bound: Nano;
  /** The limit that has the least left. */
  tightest: Limit;
}

export const leftOf = ({ amount, spent }: Balance): Nano => amount - spent;

/** The output that the tightest limit can pay for, if this call were alone. Throws when that is too little to answer. */
export function allowanceUnder<Limit extends Balance>(
  limits: Limit[],
  quote: Quote,
  price: Price,
  exceeded: (lead: string, limit: Limit) => SwitchboardError,
): Allowance<Limit> {
  const tightest = limits.reduce((least, limit) => (leftOf(limit) < leftOf(least) ? limit : least));
  const maxTokens = affordableOutput(quote, price, leftOf(tightest));
  if (maxTokens < Math.min(MIN_OUTPUT_TOKENS, quote.outputTokens))
    throw exceeded("Too little is left for this call in", tightest);
  const cutOff = (cost: Nano): SwitchboardError =>
    exceeded("The answer was cut off by", { ...tightest, spent: tightest.spent + cost });
  const grant = {
    maxTokens,
    maxToolUses: quote.toolUses || undefined,
    cutOff: maxTokens < quote.outputTokens ? cutOff : undefined,
  };
  return { grant, bound: costBound(quote, price, maxTokens), tightest };
}

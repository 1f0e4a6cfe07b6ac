import { allowanceUnder, type Balance, leftOf } from "../agents/allowance.ts";
import type { Payer } from "../agents/paid-call.ts";
import type { Quote } from "../agents/quote.ts";
import type { Journal } from "../agents/task.ts";
import { untilAborted } from "../core/abort.ts";
import { SwitchboardError } from "../core/errors.ts";
import { formatUsd, type Nano, parseUsd } from "../core/money.ts";
import type { Price } from "../core/price.ts";

/** The cost limit of one run in a script, which its children share. */
export interface CostLimit extends Balance {
  /** The calls in flight, each with what is set aside for it. */
  holds: Set<{ amount: Nano; released: Promise<void> }>;
}

export function costLimit(usd: number | string): CostLimit {
  return { amount: parseUsd(usd), spent: 0n, holds: new Set() };
}

function exceeded(lead: string, { amount, spent }: CostLimit): SwitchboardError {
  const standing = `$${formatUsd(spent)} of $${formatUsd(amount)} is spent.`;
  return new SwitchboardError("budget_exceeded", `${lead} the run's cost limit: ${standing}`);
}

function priceOf({ model, tier }: Quote): Price {
  if (model.price && !tier) return model.price;
  const message = `The model "${model.key}" has no known price${tier ? ` with ${tier}` : ""}, so it cannot be used under a cost limit.`;
  throw new SwitchboardError("budget_exceeded", tier ? message : `${message} Give one in createLLM's models.`);
}

/** Holds a run's calls to its own limit and those above it, by the same bound as a server's budgets. */
export function withinLimits(journal: Journal, limits: CostLimit[]): Journal {
  if (limits.length === 0) return journal;
  let release = (): void => {};
  let billedSteps = 0;

  const payer: Payer = {
    async admit(intent, signal) {
      const quote = intent.quote();
      const price = priceOf(quote);
      for (;;) {
        const { grant, bound: amount } = allowanceUnder(limits, quote, price, exceeded);
        const full = limits.find(
          (limit) => [...limit.holds].reduce((sum, hold) => sum + hold.amount, amount) > leftOf(limit),
        );
        if (full) {
          await untilAborted(Promise.race([...full.holds].map(({ released }) => released)), signal).catch(() => {
            throw new SwitchboardError("cancelled", "The run was stopped while it waited for budget.");
          });
          continue;
        }
        const released = new Promise<void>((resolve) => {
          release = () => {
            for (const { holds } of limits) holds.delete(hold);
            resolve();
          };
        });
        const hold = { amount, released };
        for (const { holds } of limits) holds.add(hold);
        return grant;
      }
    },
    free: async () => release(),
  };

  return {
    ...journal,
    payer,
    checkpoint(step, events) {
      if (step.index === billedSteps) {
        billedSteps++;
        for (const limit of limits) limit.spent += step.cost ?? 0n;
        release();
      }
      return journal.checkpoint(step, events);
    },
  };
}

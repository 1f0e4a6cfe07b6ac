import { type Catalog, loadCatalog } from "../catalog/catalog.ts";
import { pause, untilAborted } from "../core/abort.ts";
import { SwitchboardError } from "../core/errors.ts";
import { db, processWide, runtime } from "../db/runtime.ts";
import { alertOnRefusal } from "./alerts.ts";
import { termsOf } from "./allowance.ts";
import { type Claim, RELEASED_TOPIC, type Reservation, releaseHolds, tryToHold } from "./holds.ts";
import type { Limit } from "./limits.ts";

const POLL_MS = 1000;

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

import { pause } from "../core/abort.ts";
import { processWide, runtime } from "../db/runtime.ts";
import { RELEASED_TOPIC } from "./ledger.ts";

/** How long a lost notification, or a change to a budget, can go unnoticed. */
const POLL_MS = 1000;

interface Waiter {
  place: bigint;
  wake(): void;
}

/**
 * This process's calls that wait for money, by the limit that they wait for, earliest first. The database decides
 * whose turn it is. These lines only see to it that released money wakes one call and not hundreds.
 */
const lines = processWide("budgetLines", () => new Map<string, Waiter[]>());

/** Calls `attempt` each time that money may have come free, until it gives something. Gives nothing if the signal aborts. */
export async function waitInLine<Result>(
  { line: name, place }: { line: string; place: bigint },
  signal: AbortSignal,
  attempt: () => Promise<Result | undefined>,
): Promise<Result | undefined> {
  let woken = new AbortController();
  const waiter = { place, wake: () => woken.abort() };
  const line = lines.get(name) ?? [];
  line.splice(line.findLastIndex((other) => other.place < place) + 1, 0, waiter);
  lines.set(name, line);
  const unsubscribe = runtime().signals.on(RELEASED_TOPIC, () => line[0] === waiter && waiter.wake());
  signal.addEventListener("abort", waiter.wake);
  try {
    while (!signal.aborted) {
      woken = new AbortController();
      const result = line[0] === waiter ? await attempt() : undefined;
      if (result) return result;
      await pause(POLL_MS, woken.signal);
    }
    return undefined;
  } finally {
    unsubscribe();
    signal.removeEventListener("abort", waiter.wake);
    line.splice(line.indexOf(waiter), 1);
    if (line.length === 0) lines.delete(name);
    line[0]?.wake();
  }
}

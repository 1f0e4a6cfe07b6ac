import { log } from "../core/log.ts";
import { addToCounter, tooFast } from "../db/rate-limit.ts";
import { processWide, runtime } from "../db/runtime.ts";

const DEFAULTS = { requestsPerMinute: 30_000, runsPerMinute: 6000 };
const SHARE_EVERY_MS = 1000;

interface Tally {
  /** Across all nodes, as last heard, and when that window ends. */
  shared: number;
  resetAt: number;
  /** Here, since then. */
  unshared: number;
  timer?: NodeJS.Timeout;
}

const tallies = processWide("rates", () => new Map<string, Tally>());

async function share(key: string, tally: Tally): Promise<void> {
  const count = tally.unshared;
  try {
    const counter = await addToCounter(key, count, 60);
    Object.assign(tally, { shared: counter.count, resetAt: Date.now() + counter.wait * 1000 });
  } catch (err) {
    log.warn({ err }, "Could not share a rate counter");
  }
  tally.unshared -= count;
  tally.timer = undefined;
}

/** For a process that is leaving the database, so that no timer writes to it afterwards. */
export function forgetRates(): void {
  for (const { timer } of tallies.values()) clearTimeout(timer);
  tallies.clear();
}

/**
 * Counts a user's request or run, and throws `too_fast` past the limit. It adds no query to the request:
 * nodes pool their counts once a second, so together they can let a second's worth more through.
 */
export function countRate(userId: string, what: "requests" | "runs"): void {
  const name = `${what}PerMinute` as const;
  const limit = runtime().config?.limits?.[name] ?? DEFAULTS[name];
  const key = `${what}:${userId}`;
  const tally = tallies.get(key) ?? { shared: 0, resetAt: 0, unshared: 0 };
  tallies.set(key, tally);
  const now = Date.now();
  if (tally.resetAt <= now) Object.assign(tally, { shared: 0, resetAt: now + 60_000 });
  if (tally.shared + tally.unshared >= limit)
    throw tooFast(`${what} (the limit is ${limit} a minute)`, Math.ceil((tally.resetAt - now) / 1000));
  tally.unshared++;
  tally.timer ??= setTimeout(() => share(key, tally), SHARE_EVERY_MS).unref();
}

import { SwitchboardError } from "../core/errors.ts";
import { db } from "./runtime.ts";

export interface RateLimit {
  /** What is counted, in the plural, for the message. */
  what: string;
  limit: number;
  windowSeconds: number;
}

export function tooFast(what: string, waitSeconds: number): SwitchboardError {
  return new SwitchboardError("too_fast", `Too many ${what}. Try again in ${waitSeconds} seconds.`, {
    details: { retryAfterSeconds: waitSeconds },
  });
}

/** Adds to a count that all nodes share. Gives the count in its current window, and the seconds left of that. */
export async function addToCounter(
  key: string,
  count: number,
  windowSeconds: number,
): Promise<{ count: number; wait: number }> {
  const [counter = { count, wait: windowSeconds }] = await db().$queryRaw<{ count: number; wait: number }[]>`
    INSERT INTO "RateCounter" AS c (key, count, "resetAt") VALUES (${key}, ${count}, now() + make_interval(secs => ${windowSeconds}))
    ON CONFLICT (key) DO UPDATE SET
      count = excluded.count + CASE WHEN c."resetAt" < now() THEN 0 ELSE c.count END,
      "resetAt" = CASE WHEN c."resetAt" < now() THEN excluded."resetAt" ELSE c."resetAt" END
    RETURNING count, ceil(extract(epoch FROM "resetAt" - now()))::int AS wait`;
  return counter;
}

/** Counts one more of `key`, exactly. Throws `too_fast` past the limit. */
export async function countAgainst(key: string, { what, limit, windowSeconds }: RateLimit): Promise<void> {
  const { count, wait } = await addToCounter(key, 1, windowSeconds);
  if (count > limit) throw tooFast(what, wait);
}

import { SwitchboardError } from "../core/errors.ts";
import { db } from "./runtime.ts";

export interface RateLimit {
  /** What is counted, in the plural, for the message. */
  what: string;
  limit: number;
  windowSeconds: number;
}

/** Counts one more of `key` in its current window, across all nodes. Throws `too_fast` past the limit. */
export async function countAgainst(key: string, { what, limit, windowSeconds }: RateLimit): Promise<void> {
  const [counter] = await db().$queryRaw<{ count: number; wait: number }[]>`
    INSERT INTO "RateCounter" AS c (key, count, "resetAt") VALUES (${key}, 1, now() + make_interval(secs => ${windowSeconds}))
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN c."resetAt" < now() THEN 1 ELSE c.count + 1 END,
      "resetAt" = CASE WHEN c."resetAt" < now() THEN excluded."resetAt" ELSE c."resetAt" END
    RETURNING count, ceil(extract(epoch FROM "resetAt" - now()))::int AS wait`;
  if (!counter || counter.count <= limit) return;
  const message = `Too many ${what}. Try again in ${counter.wait} seconds.`;
  throw new SwitchboardError("too_fast", message, { details: { retryAfterSeconds: counter.wait } });
}

// Money set aside for calls in flight.
import { leftOf } from "../agents/allowance.ts";
import type { Quote } from "../agents/quote.ts";
import type { Grant } from "../agents/task.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { Nano } from "../core/money.ts";
import type { Transaction } from "../db/client.ts";
import { Prisma } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import { CHANNEL } from "../db/signals.ts";
import { allowance, type Terms } from "./allowance.ts";
import { type Spender, standingsOf, subjectsOf } from "./limits.ts";

const BUDGET_LOCK = 72_707_371;
export const RELEASED_TOPIC = "holds";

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

/** The condition that this process still holds the run's tree. */
function stillLeased(lease: Claim["lease"]): Prisma.Sql {
  if (!lease) return Prisma.sql`true`;
  return Prisma.sql`EXISTS (SELECT FROM "Run" WHERE id = ${lease.rootId} AND fence = ${lease.fence})`;
}

/** Gives `undefined` when only other calls' holds are in the way. */
export function tryToHold(
  { id, lease, expiresAfterMs, spender, quote }: Claim,
  { limits, price, timeZone }: Terms,
): Promise<Reservation | undefined> {
  return db().$transaction(async (tx) => {
    // A hold that a lost holder of this run left must not stand in its own way.
    const leased = await tx.$executeRaw`
      WITH stale AS (DELETE FROM "BudgetHold" WHERE id = ${id} AND ${stillLeased(lease)})
      SELECT pg_advisory_xact_lock(${BUDGET_LOCK}) WHERE ${stillLeased(lease)}`;
    if (leased === 0) throw new SwitchboardError("cancelled", "Another process has taken the run over.");
    const standings = await standingsOf(tx, limits, timeZone);
    const { grant, bound: amount, tightest } = allowance(quote, price, standings, timeZone);
    if (standings.some((standing) => leftOf(standing) - standing.held < amount)) return undefined;
    const expiresAt = expiresAfterMs ? new Date(Date.now() + expiresAfterMs) : undefined;
    await tx.budgetHold.createMany({
      data: { id, rootId: lease?.rootId, expiresAt, amount, subjects: subjectsOf(spender) },
    });
    return { ...grant, tightest: tightest.key };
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

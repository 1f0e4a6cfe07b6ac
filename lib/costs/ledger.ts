import { withEstimatedOutput } from "../agents/record-step.ts";
import { cacheSavingsOf, costOf } from "../core/price.ts";
import type { StepRecord } from "../core/run.ts";
import type { Usage } from "../core/usage.ts";
import type { Transaction } from "../db/client.ts";
import { json } from "../db/client.ts";
import { Prisma } from "../db/generated/client.ts";
import { insertion } from "../db/insertion.ts";
import { write } from "../db/lazy-transaction.ts";
import { db } from "../db/runtime.ts";
import { CHANNEL } from "../db/signals.ts";

/** Whom and what a call is booked to. */
export interface Booking {
  runId?: string;
  rootRunId?: string;
  purpose: string;
  userId: string;
  groups: string[];
  agentKey: string | null;
  poolId?: string;
}

/** What a call used, and at which rates. Its cost follows from these, unless `extras` has the vendor's own figure. */
export type Bill = Pick<StepRecord, "provider" | "model" | "usage" | "extras" | "price" | "estimated">;

export function billIn({ provider, model, usage, extras, price, estimated }: Bill): Bill {
  return { provider, model, usage, extras, price, estimated };
}

/**
 * Ends a call's intent with its one ledger row, in one transaction, so that its money is always either held or spent.
 * A call that a sweep has booked already is not booked again.
 */
export async function bookCall(
  tx: Transaction,
  { poolId, ...booking }: Booking,
  call: Bill & { callId?: string; index?: number },
): Promise<void> {
  const { callId, usage, price, extras } = call;
  if (callId) await removeIntent(tx, callId);
  const costNano = costOf(price, usage, extras);
  const entry = {
    ...booking,
    ...usage,
    at: new Date(),
    callId,
    stepIndex: call.index,
    providerKey: call.provider,
    modelKey: call.model,
    costNano,
    cacheSavingsNano: cacheSavingsOf(price, usage, extras),
    pricing: json({ price, extras }),
    estimated: call.estimated,
  };
  const book = Prisma.sql`${insertion("LedgerEntry", [entry])} ON CONFLICT DO NOTHING`;
  if (!poolId || !costNano) return write(tx, book);
  if ((await tx.$executeRaw(book)) > 0)
    await tx.costPool.updateMany({ where: { id: poolId }, data: { spentNano: { increment: costNano } } });
}

/** A call that was sent by a process that never booked it. */
export interface LostCall {
  callId: string;
  booking: Booking;
  bill: Bill;
  maxOutputTokens: number | null;
  /** It was under a budget, and its process never said how far it had come. */
  mayHaveWrittenMore: boolean;
  createdAt: Date;
}

/** Text is stored twice a second, and this is what a fast model writes in a whole one. */
const UNSEEN_TOKENS = 500;

/** `seen` is what was stored of its output. Under a budget the estimate errs on the high side, within what was held. */
export function usageOfLost(
  { bill, maxOutputTokens, mayHaveWrittenMore }: LostCall,
  seen = { text: "", reasoning: "" },
): Usage {
  if (!bill.estimated) return bill.usage;
  const limit = maxOutputTokens ?? Number.POSITIVE_INFINITY;
  const usage = withEstimatedOutput(bill.usage, seen, limit);
  return mayHaveWrittenMore ? { ...usage, outputTokens: Math.min(usage.outputTokens + UNSEEN_TOKENS, limit) } : usage;
}

/** Locks the intents that match. Those that only waited for money were never sent, and are removed at no cost. */
async function takeIntents(tx: Transaction, condition: Prisma.Sql): Promise<LostCall[]> {
  const intents = await tx.$queryRaw<(LostCall & { waiting: boolean })[]>`
    SELECT id AS "callId", waiting, booking, bill, "maxOutputTokens", "createdAt",
      amount > 0 AND "leaseUntil" > 'epoch' AS "mayHaveWrittenMore"
    FROM "CallIntent" i WHERE ${condition} ORDER BY sequence FOR UPDATE`;
  for (const { callId, waiting } of intents) if (waiting) await removeIntent(tx, callId);
  return intents.filter(({ waiting }) => !waiting);
}

/** For the process that has just taken a run tree over, which books each of them with a step. */
export function lostCallsOf(tx: Transaction, rootRunId: string): Promise<LostCall[]> {
  return takeIntents(tx, Prisma.sql`"rootRunId" = ${rootRunId}`);
}

/** Books, as estimates, the calls whose process is gone and which no run is left to account for. */
export async function bookOrphans(): Promise<void> {
  const isOrphan = Prisma.sql`"leaseUntil" < now()
    AND NOT EXISTS (SELECT FROM "Run" r WHERE r.id = i."rootRunId" AND r."finishedAt" IS NULL)`;
  const orphans = await db().$queryRaw<{ id: string }[]>`SELECT id FROM "CallIntent" i WHERE ${isOrphan}`;
  for (const { id } of orphans) {
    await db().$transaction(async (tx) => {
      const [lost] = await takeIntents(tx, Prisma.sql`id = ${id} AND ${isOrphan}`);
      if (lost) await bookCall(tx, lost.booking, { ...lost.bill, usage: usageOfLost(lost), callId: id });
    });
  }
}

/** For a process that knows a call's bill, but can no longer book it: whoever does will use this, without waiting. */
export async function leaveBill(callId: string, bill: Bill): Promise<void> {
  await db().callIntent.updateMany({
    where: { id: callId },
    data: { bill: json(billIn(bill)), leaseUntil: new Date(0) },
  });
}

/** Heard by every node: money that was held, or waited for, is free again. */
export const RELEASED_TOPIC = "holds";

/** Call it only to book a call, or for one that cost nothing. */
export function removeIntent(store: Transaction, callId: string): Promise<void> {
  return write(
    store,
    Prisma.sql`DELETE FROM "CallIntent" WHERE id = ${callId}
    RETURNING CASE WHEN amount > 0 THEN pg_notify(${CHANNEL}, ${RELEASED_TOPIC}) END`,
  );
}

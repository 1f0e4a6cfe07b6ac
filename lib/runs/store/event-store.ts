import { SwitchboardError } from "../../core/errors.ts";
import { sqlStateOf, type Transaction } from "../../db/client.ts";
import { Prisma } from "../../db/generated/client.ts";
import { lazyTransaction, write } from "../../db/lazy-transaction.ts";
import { db } from "../../db/runtime.ts";
import { CHANNEL } from "../../db/signals.ts";
import { type Frame, framesAfter, mergeDeltas } from "./frames.ts";

/** The right to write a run tree, for as long as its fence is still this one. */
export interface Lease {
  rootId: string;
  fence: number;
}

export function eventsTopic(rootId: string): string {
  return `events:${rootId}`;
}

export function leaseLost(): SwitchboardError {
  return new SwitchboardError("lease_lost", "Another process has taken over this run.");
}

/** The SQLSTATE with which `require_lease` fails. */
const LEASE_LOST = "SB001";

/** A lazy transaction during which the run cannot change hands. It throws, and writes nothing, if the run already has. */
export function underLease<Result>(
  { rootId, fence }: Lease,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return lazyTransaction(work, Prisma.sql`SELECT require_lease(${rootId}, ${fence}::int)::text`).catch(
    (error: unknown) => {
      throw sqlStateOf(error) === LEASE_LOST ? leaseLost() : error;
    },
  );
}

/** Stores frames and tells other nodes. The transaction must have the run's lease, or its lock. */
export async function storeFrames(tx: Transaction, rootId: string, frames: readonly Frame[]): Promise<void> {
  const last = frames.at(-1);
  if (!last) return;
  await write(
    tx,
    Prisma.sql`
    INSERT INTO "EventBatch" ("runId", "lastId", frames)
    VALUES (${rootId}, ${BigInt(last.id)}, ${JSON.stringify(mergeDeltas(frames))})
    RETURNING pg_notify(${CHANNEL}, ${eventsTopic(rootId)})`,
  );
}

export function removeFrames(tx: Transaction, rootId: string): Promise<void> {
  return write(tx, Prisma.sql`DELETE FROM "EventBatch" WHERE "runId" = ${rootId}`);
}

export async function readFrames(rootId: string, afterId: number, store: Transaction = db()): Promise<Frame[]> {
  const batches = await store.eventBatch.findMany({
    where: { runId: rootId, lastId: { gt: afterId } },
    orderBy: { lastId: "asc" },
  });
  return framesAfter(
    batches.flatMap((batch) => JSON.parse(batch.frames) as Frame[]),
    afterId,
  );
}

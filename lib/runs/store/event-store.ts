import { SwitchboardError } from "../../core/errors.ts";
import type { Transaction } from "../../db/client.ts";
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

/** Keeps the run from changing hands until the transaction ends, or throws if it already has. */
export async function assertLeased(tx: Transaction, { rootId, fence }: Lease): Promise<void> {
  const leased = await tx.$executeRaw`SELECT 1 FROM "Run" WHERE id = ${rootId} AND fence = ${fence} FOR NO KEY UPDATE`;
  if (leased === 0) throw leaseLost();
}

/** Stores frames and tells other nodes, in one statement that fails once the lease is lost. */
export async function storeFrames(
  store: Transaction,
  { rootId, fence }: Lease,
  frames: readonly Frame[],
): Promise<void> {
  const last = frames.at(-1);
  if (!last) return;
  const stored = await store.$executeRaw`
    WITH leased AS (SELECT id FROM "Run" WHERE id = ${rootId} AND fence = ${fence} FOR SHARE),
    batch AS (
      INSERT INTO "EventBatch" ("runId", "lastId", frames)
      SELECT id, ${BigInt(last.id)}, ${JSON.stringify(mergeDeltas(frames))} FROM leased RETURNING 1
    )
    SELECT pg_notify(${CHANNEL}, ${eventsTopic(rootId)}) FROM batch`;
  if (stored === 0) throw leaseLost();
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

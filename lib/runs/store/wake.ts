import type { Transaction } from "../../db/client.ts";
import { db, runtime } from "../../db/runtime.ts";
import { CHANNEL } from "../../db/signals.ts";
import { stopTopic } from "./active-runs.ts";
import { UP_FOR_TAKING } from "./rows.ts";

/** Heard by every node: a run is free to take. */
export const WORK_TOPIC = "work";

/** Makes a run tree look at its state again: one that is at work does so before it waits, and one that waits is taken up. */
export async function wakeRun(store: Transaction, rootId: string): Promise<void> {
  await store.$executeRaw`
    WITH woken AS (
      UPDATE "Run" SET wakes = wakes + 1, "leaseUntil" = coalesce("leaseUntil", ${UP_FOR_TAKING})
      WHERE id = ${rootId} AND "finishedAt" IS NULL RETURNING 1
    )
    SELECT pg_notify(${CHANNEL}, ${WORK_TOPIC}) FROM woken`;
}

/** Asks whichever node has the run tree to stop it. A run that has ended is left as it is. */
export async function requestStop(rootId: string): Promise<void> {
  await db().$transaction(async (tx) => {
    await tx.run.updateMany({ where: { id: rootId, finishedAt: null }, data: { cancelRequested: true } });
    await wakeRun(tx, rootId);
    await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${stopTopic(rootId)})`;
  });
  runtime().signals.emitLocally(stopTopic(rootId));
}

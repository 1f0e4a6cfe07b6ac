import { HANDOVER } from "../../agents/task.ts";
import { log } from "../../core/log.ts";
import { oneAtATime } from "../../core/one-at-a-time.ts";
import { bookOrphans } from "../../costs/ledger.ts";
import type { Run as RawRun } from "../../db/generated/client.ts";
import { db, runtime } from "../../db/runtime.ts";
import { DEFAULT_QUEUE } from "../../jobs/jobs.ts";
import { activeRuns } from "../store/active-runs.ts";
import { toRunRow, UP_FOR_TAKING } from "../store/rows.ts";
import { WORK_TOPIC } from "../store/wake.ts";
import { resume } from "./take-up.ts";

const CLAIMS_AT_ONCE = 200;

async function claimLapsedRuns(queues: string[] | undefined): Promise<void> {
  const claimed = await db().$queryRaw<RawRun[]>`
    WITH lapsed AS (
      SELECT id, "leaseUntil" > ${UP_FOR_TAKING} AS crashed FROM "Run" WHERE "leaseUntil" < now()
        AND (${queues === undefined} OR "cancelRequested" OR coalesce("queueName", ${DEFAULT_QUEUE}) = ANY (${queues ?? []}::text[]))
      LIMIT ${CLAIMS_AT_ONCE} FOR NO KEY UPDATE SKIP LOCKED
    )
    UPDATE "Run" r SET fence = fence + 1, crashes = crashes + crashed::int,
      status = CASE WHEN status = 'queued' THEN 'running' ELSE status END,
      "leaseUntil" = now() + make_interval(secs => ${runtime().leaseSeconds})
    FROM lapsed WHERE r.id = lapsed.id
    RETURNING r.*`;
  for (const run of claimed) resume(toRunRow(run));
}

/**
 * Takes up the runs of these queues whose lease has lapsed, and books the calls that lost processes left behind.
 * Returns the function that stops doing so.
 */
export function recoverLostWork(queues?: string[]): () => Promise<void> {
  const { signals, leaseSeconds } = runtime();
  const onError = (err: unknown): void => log.error({ err }, "Could not look for lost work");
  const claiming = oneAtATime(() => claimLapsedRuns(queues), onError);
  const booking = oneAtATime(bookOrphans, onError);
  const look = (): void => {
    claiming.request();
    booking.request();
  };
  const timer = setInterval(look, Math.min(leaseSeconds / 3, 5) * 1000);
  const unsubscribe = signals.on(WORK_TOPIC, claiming.request);
  look();

  return async () => {
    clearInterval(timer);
    unsubscribe();
    await Promise.all([claiming.stop(), booking.stop()]);
  };
}

/** Leaves every run that this process is working on for another to carry on with. */
export async function handOverRuns(): Promise<void> {
  const active = [...activeRuns.values()];
  for (const { controller } of active) controller.abort(HANDOVER);
  await Promise.all(active.map(({ released }) => released));
}

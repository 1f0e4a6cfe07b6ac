import { HANDOVER } from "../../agents/task.ts";
import { log } from "../../core/log.ts";
import type { Run as RawRun } from "../../db/generated/client.ts";
import { db, runtime } from "../../db/runtime.ts";
import { DEFAULT_QUEUE } from "../../jobs/jobs.ts";
import { activeRuns } from "../store/active-runs.ts";
import { toRunRow, UP_FOR_TAKING } from "../store/rows.ts";
import { WORK_TOPIC } from "../store/wake.ts";
import { resume } from "./take-up.ts";

const CLAIMS_AT_ONCE = 200;

/** Extends this process's leases, and passes on a Stop whose notification was lost. */
async function renewLeases(): Promise<void> {
  const active = [...activeRuns.values()];
  if (active.length === 0) return;
  const renewed = await db().$queryRaw<{ id: string; cancelRequested: boolean }[]>`
    UPDATE "Run" r SET "leaseUntil" = now() + make_interval(secs => ${runtime().leaseSeconds})
    FROM unnest(${active.map(({ lease }) => lease.rootId)}::text[], ${active.map(({ lease }) => lease.fence)}::int[]) AS h (id, fence)
    WHERE r.id = h.id AND r.fence = h.fence AND r."leaseUntil" > ${UP_FOR_TAKING}
    RETURNING r.id, r."cancelRequested"`;
  const stopWanted = new Map(renewed.map((run) => [run.id, run.cancelRequested]));
  for (const { lease, controller } of active) {
    if (!stopWanted.has(lease.rootId)) controller.abort(HANDOVER);
    else if (stopWanted.get(lease.rootId)) controller.abort();
  }
}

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
    RETURNING r.*, crashed`;
  for (const run of claimed) resume(toRunRow(run));
}

/**
 * Keeps this process's leases alive and, unless it is only a script, takes up the runs of its queues that nobody
 * holds. Returns the function that stops doing so and hands every held run over.
 */
export function keepLeases({
  takesOver = true,
  queues,
}: {
  takesOver?: boolean;
  queues?: string[];
} = {}): () => Promise<void> {
  const { signals, leaseSeconds } = runtime();
  const claim = (): Promise<void> => claimLapsedRuns(queues);
  let queue = Promise.resolve();
  const waiting = new Set<() => Promise<void>>();
  const schedule = (job: () => Promise<void>): void => {
    if (waiting.has(job) || (job === claim && !takesOver)) return;
    waiting.add(job);
    queue = queue
      .then(() => (waiting.delete(job) ? job() : undefined))
      .catch((err: unknown) => log.error({ err }, "Could not update the leases on runs"));
  };

  const timer = setInterval(
    () => {
      schedule(renewLeases);
      schedule(claim);
    },
    Math.min(leaseSeconds / 3, 5) * 1000,
  );
  const unsubscribe = signals.on(WORK_TOPIC, () => schedule(claim));
  schedule(claim);

  return async () => {
    clearInterval(timer);
    unsubscribe();
    waiting.clear();
    await queue;
    const active = [...activeRuns.values()];
    for (const { controller } of active) controller.abort(HANDOVER);
    await Promise.all(active.map(({ released }) => released));
  };
}

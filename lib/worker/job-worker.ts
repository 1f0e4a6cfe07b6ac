import { EventEmitter } from "node:events";
import { hostname } from "node:os";
import { run, type TaskList, type WorkerEvents } from "graphile-worker";
import { log } from "../core/log.ts";
import { db, runtime } from "../db/runtime.ts";
import { logger, queuePool } from "../jobs/graphile.ts";
import type { JobHandlers } from "../jobs/jobs.ts";
import { DEFAULT_QUEUE, type JobContext, queueFlag } from "../jobs/jobs.ts";
import { deliverWebhook } from "../jobs/webhooks.ts";
import { workOnQueuedRun } from "../runs/execute/queued.ts";
import { features } from "../runs/feature.ts";

const DEFAULT_CONCURRENCY = 10;

/** Names are made up by whoever queues a run, so the ones to avoid have to be looked up. */
async function otherQueues(own: string[]): Promise<string[]> {
  const waiting = await db().run.groupBy({ by: ["queueName"], where: { status: "queued" } });
  const names = [DEFAULT_QUEUE, ...waiting.flatMap(({ queueName }) => queueName ?? [])];
  return names.filter((name) => !own.includes(name)).map(queueFlag);
}

/** graphile-worker would leave a dead worker's jobs locked for hours, so workers hold leases as runs do. */
async function renewAndSweep(id: string, queues: string[]): Promise<void> {
  await db().$executeRaw`
    INSERT INTO "Worker" (id, host, queues, "leaseUntil")
    VALUES (${id}, ${hostname()}, ${queues}::text[], now() + make_interval(secs => ${runtime().leaseSeconds}))
    ON CONFLICT (id) DO UPDATE SET "leaseUntil" = excluded."leaseUntil"`;
  await db().$executeRaw`
    WITH dead AS (DELETE FROM "Worker" WHERE "leaseUntil" < now() RETURNING id)
    SELECT graphile_worker.force_unlock_workers(array_agg(id)) FROM dead HAVING count(*) > 0`;
}

/** Works on the jobs of these queues, or of all. Returns the function that stops it, once its jobs have let go. */
export async function startWorker(queues?: string[]): Promise<() => Promise<void>> {
  const { databaseUrl, leaseSeconds, config } = runtime();
  const stopping = new AbortController();
  const events = new EventEmitter() as WorkerEvents;
  let id = "";
  events.on("pool:create", ({ workerPool }) => {
    id = workerPool.id;
  });

  const handlers: JobHandlers = Object.assign(
    { run: workOnQueuedRun, webhook: deliverWebhook },
    ...features().map(({ jobs }) => jobs),
  );
  const taskList: TaskList = {};
  for (const [name, task] of Object.entries(handlers) as [
    string,
    (payload: unknown, context: JobContext) => Promise<void>,
  ][]) {
    taskList[name] = (payload, { job }) =>
      task(payload, { queues, isLastAttempt: job.attempts >= job.max_attempts, signal: stopping.signal });
  }
  const concurrency = config?.queue?.concurrency ?? DEFAULT_CONCURRENCY;
  const pgPool = queuePool(databaseUrl, concurrency + 1);
  const runner = await run({
    pgPool,
    logger,
    events,
    taskList,
    concurrency,
    pollInterval: 1000,
    noHandleSignals: true,
    parsedCronItems: [],
    forbiddenFlags: queues && (() => otherQueues(queues)),
  });
  runner.promise.catch((err: unknown) => log.error({ err }, "The queue's worker stopped"));

  const renew = (): Promise<void> =>
    renewAndSweep(id, queues ?? []).catch((err: unknown) => log.error({ err }, "Could not renew the worker's lease"));
  await renew();
  const timer = setInterval(renew, (leaseSeconds / 3) * 1000);
  return async () => {
    stopping.abort();
    await runner.stop();
    clearInterval(timer);
    await pgPool.end();
    await db().worker.deleteMany({ where: { id } });
  };
}

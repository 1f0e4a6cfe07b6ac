// The life of a queued run. Its job only starts a try: after that, recovery follows the run's lease.

import type { Actor } from "../../access/actor.ts";
import { HANDOVER } from "../../agents/task.ts";
import type { Transaction } from "../../db/client.ts";
import type { Run as RawRun } from "../../db/generated/client.ts";
import { db, runtime } from "../../db/runtime.ts";
import type { JobContext } from "../../jobs/jobs.ts";
import { addJob, DEFAULT_QUEUE, type Jobs } from "../../jobs/jobs.ts";
import type { QueueOptions } from "../../jobs/shapes.ts";
import { webhookTarget } from "../../jobs/webhooks.ts";
import { type RunRow, toRunRow } from "../store/rows.ts";
import type { QueueTerms } from "../store/spec.ts";
import { resume } from "./take-up.ts";

declare module "../../jobs/jobs.ts" {
  interface Jobs {
    run: { runId: string };
  }
}

export function queueTerms(user: Actor, { webhook, ...given }: QueueOptions): QueueTerms {
  const {
    name = DEFAULT_QUEUE,
    tries = 3,
    backoffSeconds = 30,
    timeoutSeconds = 1800,
  } = { ...runtime().config?.queue, ...given };
  return {
    name,
    tries,
    backoffSeconds,
    timeoutSeconds,
    webhook: webhook && webhookTarget(webhook.url, webhook.secret, user.role === "admin"),
  };
}

/** Puts a run on its queue, as part of the transaction. */
export async function enqueue(tx: Transaction, { id, spec }: RunRow, delaySeconds: number): Promise<void> {
  const queue = spec.queue?.name;
  // The database's clock decides when a job is due, so it also says what "now" is.
  const [run] = await tx.$queryRaw<{ runAt: Date }[]>`
    UPDATE "Run" SET status = 'queued', "queueName" = ${queue}, attempt = attempt + 1,
      "runAt" = date_trunc('milliseconds', now() + make_interval(secs => ${delaySeconds})),
      "leaseUntil" = CASE WHEN "cancelRequested" THEN 'epoch'::timestamptz END
    WHERE id = ${id} RETURNING "runAt"`;
  await addJob(tx, "run", { runId: id }, { queue, runAt: run?.runAt });
}

export function hasTriesLeft({ spec, attempt }: RunRow): boolean {
  return spec.queue !== undefined && attempt < spec.queue.tries;
}

export function backoffSeconds({ spec, attempt }: RunRow): number {
  return Math.min((spec.queue?.backoffSeconds ?? 0) * 2 ** (attempt - 1), 86_400);
}

/** Takes a queued run, and keeps the worker's slot until this try lets go of it. */
export async function workOnQueuedRun({ runId }: Jobs["run"], { queues, signal }: JobContext): Promise<void> {
  const due = await db().run.findFirst({ where: { id: runId, status: "queued" }, select: { queueName: true } });
  if (!due) return;
  // A queue that is new, or a worker that is stopping, can be handed a job that it should leave to another.
  if (signal.aborted || (queues && !queues.includes(due.queueName ?? ""))) {
    return addJob(db(), "run", { runId }, { queue: due.queueName ?? undefined });
  }
  const [run] = await db().$queryRaw<RawRun[]>`
    UPDATE "Run" SET status = 'running', fence = fence + 1, "leaseUntil" = now() + make_interval(secs => ${runtime().leaseSeconds})
    WHERE id = ${runId} AND status = 'queued' AND "runAt" <= now() RETURNING *`;
  if (!run) return;
  const { controller, released } = resume(toRunRow(run));
  const handOver = (): void => controller.abort(HANDOVER);
  if (signal.aborted) handOver();
  signal.addEventListener("abort", handOver);
  await released;
  signal.removeEventListener("abort", handOver);
}

// The queue as admins see and steer it. Nothing here shows a member's text.

import type { Actor } from "../access/actor.ts";
import { audit } from "../access/audit.ts";
import { discardStep } from "../agents/record-step.ts";
import { waitingForAccount } from "../attention/waiting-for-account.ts";
import { notFound, SwitchboardError } from "../core/errors.ts";
import type { Page } from "../core/page.ts";
import { publicStep, type RunStatus } from "../core/run.ts";
import type { Transaction } from "../db/client.ts";
import { db } from "../db/runtime.ts";
import { stopRun } from "../runs/control/stop.ts";
import { enqueue } from "../runs/execute/queued.ts";
import { readFrames, removeFrames, storeFrames } from "../runs/store/event-store.ts";
import { type RunRow, toRunRow } from "../runs/store/rows.ts";
import { readSteps, toStepRow } from "../runs/store/steps.ts";

export interface QueuedRunView {
  id: string;
  queue: string;
  status: RunStatus;
  /** It waits for its user to connect an account, and not for an approval. */
  needsAccount?: boolean;
  userName: string;
  agentName: string | null;
  model: string;
  runAt: string;
  attempt: number;
  tries: number;
  errorCode: string | null;
}

export interface QueueView extends Page<QueuedRunView> {
  /** An empty `queues` means all. */
  workers: { host: string; queues: string[] }[];
  /** Work other than runs, such as indexing and webhooks. */
  otherJobs: { task: string; waiting: number; failed: number }[];
}

function view({ id, queueName, status, spec, runAt, attempt, errorCode }: RunRow): QueuedRunView {
  const who = { userName: spec.user.name, agentName: spec.agentName, model: spec.model };
  return {
    id,
    queue: queueName ?? "",
    status,
    ...who,
    runAt: runAt?.toISOString() ?? "",
    attempt,
    tries: spec.queue?.tries ?? 1,
    errorCode,
  };
}

/** Queued runs, the latest first. */
export async function viewQueue({
  status,
  cursor,
  limit,
}: {
  status?: RunStatus;
  cursor?: string;
  limit: number;
}): Promise<QueueView> {
  const [runs, workers, otherJobs] = await Promise.all([
    db().run.findMany({
      where: { queueName: { not: null }, status },
      orderBy: [{ createdAt: "desc" }, { id: "desc" }],
      ...(cursor && { cursor: { id: cursor }, skip: 1 }),
      take: limit + 1,
    }),
    db().worker.findMany({ where: { leaseUntil: { gt: new Date() } }, select: { host: true, queues: true } }),
    db().$queryRaw<QueueView["otherJobs"]>`
      SELECT task_identifier AS task, count(*) FILTER (WHERE attempts < max_attempts OR locked_at IS NOT NULL)::int AS waiting,
        count(*) FILTER (WHERE attempts >= max_attempts AND locked_at IS NULL)::int AS failed
      FROM graphile_worker.jobs WHERE task_identifier <> 'run' GROUP BY 1 ORDER BY 1`,
  ]);
  const needAccount = await waitingForAccount(runs);
  const data = runs.slice(0, limit).map((run) => ({ ...view(toRunRow(run)), needsAccount: needAccount.has(run.id) }));
  return { data, nextCursor: runs.length > limit ? (data.at(-1)?.id ?? null) : null, workers, otherJobs };
}

async function requireQueuedRun(store: Transaction, id: string): Promise<RunRow> {
  const run = await store.run.findFirst({ where: { id, queueName: { not: null } } });
  if (!run) throw notFound("That queued run");
  return toRunRow(run);
}

/** Takes back a failed run's ending, and the call that failed, so that it carries on from the checkpoint before. */
async function reopen(tx: Transaction, run: RunRow): Promise<void> {
  let frames = (await readFrames(run.id, 0, tx)).slice(0, -1);
  const last = (await readSteps(tx, [run.id]))(run.id).at(-1);
  if (last?.error) {
    const step = discardStep(last, last.error.message);
    const { content } = toStepRow(run.id, step);
    await tx.step.updateMany({ where: { runId: run.id, index: step.index }, data: { content, replay: null } });
    const own = frames.filter(({ event }) => event.runId === run.id && event.type === "step.finished");
    const start = own.at(-2)?.id ?? 1;
    const ending = own
      .slice(-1)
      .map(({ id }) => ({ id, event: { type: "step.finished" as const, runId: run.id, step: publicStep(step) } }));
    frames = [
      ...frames.filter(({ id, event }) => id <= start || event.runId !== run.id || event.type === "run.assigned"),
      ...ending,
    ];
  }
  await removeFrames(tx, run.id);
  await storeFrames(tx, run.id, frames);
  const fresh = {
    finishedAt: null,
    finishReason: null,
    errorCode: null,
    errorMessage: null,
    crashes: 0,
    cancelRequested: false,
  };
  await tx.run.updateMany({ where: { id: run.id }, data: fresh });
}

/** Gives a failed run one more try, or has a waiting one start now. */
export function retryQueuedRun(admin: Actor, id: string): Promise<QueuedRunView> {
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT 1 FROM "Run" WHERE id = ${id} FOR NO KEY UPDATE`;
    const run = await requireQueuedRun(tx, id);
    if (run.status === "failed" && run.errorCode !== "max_steps") await reopen(tx, run);
    else if (run.status === "queued") await tx.run.updateMany({ where: { id }, data: { attempt: { decrement: 1 } } });
    else
      throw new SwitchboardError(
        "conflict",
        `This run ${run.errorCode ? "has used up its steps" : `is ${run.status.replace("_", " for ")}`}, so it cannot be tried again.`,
      );
    await enqueue(tx, run, 0);
    await audit(tx, admin, { action: "retry", kind: "queue", subject: id });
    return view(await requireQueuedRun(tx, id));
  });
}

export async function cancelQueuedRun(admin: Actor, id: string): Promise<QueuedRunView> {
  await requireQueuedRun(db(), id);
  await audit(db(), admin, { action: "cancel", kind: "queue", subject: id });
  await stopRun(id);
  return view(await requireQueuedRun(db(), id));
}

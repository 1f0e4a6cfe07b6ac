import { type Ending, HANDOVER, type Outcome, type OutOfTime, timeoutOf } from "../../agents/task.ts";
import { type Catalog, loadCatalog } from "../../catalog/catalog.ts";
import { log as logger } from "../../core/log.ts";
import { isSideCall } from "../../core/purposes.ts";
import type { LedgerPayer } from "../../costs/payer.ts";
import { runtime } from "../../db/runtime.ts";
import { CHANNEL } from "../../db/signals.ts";
import { features } from "../feature.ts";
import { type ActiveRun, activeRuns, QUEUE_TOPIC, stopTopic } from "../store/active-runs.ts";
import { eventsTopic, readFrames } from "../store/event-store.ts";
import { LiveLog } from "../store/live-log.ts";
import { type RunRow, UP_FOR_TAKING } from "../store/rows.ts";
import { WORK_TOPIC } from "../store/wake.ts";
import { type Execution, executeRun, startedEvent, storeEnding } from "./execute.ts";
import { bookLostCalls } from "./lost-calls.ts";
import { backoffSeconds, enqueue, hasTriesLeft } from "./queued.ts";

const MAX_CRASHES = 5;

const GIVEN_UP: Ending = {
  status: "failed",
  finishReason: "error",
  error: {
    code: "crashed",
    message: `The run was given up after the server failed ${MAX_CRASHES} times while working on it.`,
  },
};

/** Gives up the lease on a run that has not ended. It waits for a person, or else is free for any process to take. */
function letGo(run: RunRow, log: LiveLog, outcome: Outcome): Promise<void> {
  return log.commit([], async (tx) => {
    const waits = outcome.status === "waiting_approval";
    // `wakes` has changed if someone decided or pressed Stop just now. Then the run must not wait.
    const parked =
      waits && (await tx.run.updateMany({ where: { id: run.id, wakes: run.wakes }, data: { leaseUntil: null } }));
    if (parked && parked.count > 0) {
      await tx.run.updateMany({ where: { id: run.id }, data: { status: "waiting_approval" } });
      for (const feature of features()) await feature.onTreeWaiting?.(tx, run);
      return;
    }
    await tx.run.updateMany({ where: { id: run.id }, data: { leaseUntil: UP_FOR_TAKING } });
    await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${WORK_TOPIC})`;
  });
}

/** Ends a queued run's try at its time limit. That works like a handover, so the next try resumes from a checkpoint. */
async function withinTimeout(run: RunRow, controller: AbortController, running: Promise<Outcome>): Promise<Outcome> {
  if (!run.spec.queue) return running;
  const { timeoutSeconds } = run.spec.queue;
  const error = { code: "timeout", message: `The run took longer than its limit of ${timeoutSeconds} seconds.` };
  const reason: OutOfTime = { outOfTime: error, fails: hasTriesLeft(run) ? undefined : run.id };
  const timer = setTimeout(() => controller.abort(reason), timeoutSeconds * 1000);
  const outcome = await running.finally(() => clearTimeout(timer));
  if (!timeoutOf(controller.signal) || outcome.status !== "handed_over") return outcome;
  return { status: "failed", finishReason: "error", error, mayPass: true };
}

/** What the process that has just created a run knows without reading it back. */
type Created = Pick<Execution, "catalog" | "openingText">;

async function work(run: RunRow, active: ActiveRun, payers: LedgerPayer[], created?: Created): Promise<void> {
  const { controller, lease } = active;
  const earlier = created ? [] : await readFrames(run.id, 0);
  // After a failed write nothing more can be stored, so the work stops and the lease is left to lapse.
  const log = new LiveLog(lease, earlier, startedEvent(run), () => controller.abort(HANDOVER));
  active.log = log;
  runtime().signals.emitLocally(eventsTopic(run.id));
  const isGivenUp = run.crashes >= MAX_CRASHES;
  if (!created) await bookLostCalls(log, earlier, run.cancelRequested || isGivenUp);

  const children = earlier.filter(
    ({ event }) => event.type === "run.started" && event.parentRunId && !isSideCall(event.purpose),
  );
  const tree = { size: 1 + children.length };
  const execution = {
    log,
    earlier,
    tree,
    ...(created ?? { catalog: await loadCatalog() }),
    isNew: created !== undefined,
    root: run,
    takenUpAt: Date.now(),
    payers,
    signal: controller.signal,
  };
  const outcome = isGivenUp ? GIVEN_UP : await withinTimeout(run, controller, executeRun(run, execution));
  if (outcome.status === "failed" && outcome.mayPass && hasTriesLeft(run))
    await log.commit([], (tx) => enqueue(tx, run, backoffSeconds(run)));
  else if (outcome.status === "waiting_approval" || outcome.status === "handed_over") await letGo(run, log, outcome);
  else {
    await log.finish((tx) => storeEnding(tx, run, outcome));
    // The error's message is not logged, since it can quote a member's text.
    if (outcome.status === "failed") logger.warn({ runId: run.id, code: outcome.error.code }, "The run failed");
    for (const feature of features()) feature.onTreeEnded?.(run.id);
  }
}

/** Works on a run that this process has just created with this catalog. It has nothing stored to read back. */
export function startNew(run: RunRow, catalog: Catalog, openingText?: string): ActiveRun {
  return takeUp(run, { catalog, openingText });
}

/** Carries on with a stored run whose lease this process has just taken. */
export function resume(run: RunRow): ActiveRun {
  return takeUp(run);
}

/** The work is detached from any request. */
function takeUp(run: RunRow, created?: Created): ActiveRun {
  const { signals, leases } = runtime();
  const controller = new AbortController();
  const unsubscribe = signals.on(stopTopic(run.id), () => controller.abort());
  // A renewal also brings the news of a Stop whose notification was lost.
  const stopRenewing = leases.renew({ table: "Run", id: run.id, fence: run.fence }, (news) =>
    controller.abort(news === "lost" ? HANDOVER : undefined),
  );
  if (run.cancelRequested) controller.abort();

  const active: ActiveRun = {
    lease: { rootId: run.id, fence: run.fence },
    controller,
    released: Promise.resolve(),
    queuedBy: run.spec.queue && run.userId,
    waits: 0,
  };
  activeRuns.get(run.id)?.controller.abort(HANDOVER);
  activeRuns.set(run.id, active);
  const payers: LedgerPayer[] = [];
  active.released = work(run, active, payers, created)
    .catch((err: unknown) =>
      logger.error({ err, runId: run.id }, "The run was interrupted, and resumes when its lease lapses"),
    )
    .finally(() => {
      controller.abort(HANDOVER);
      active.log?.stopTimers();
      for (const payer of payers) payer.close();
      unsubscribe();
      stopRenewing();
      if (activeRuns.get(run.id) === active) activeRuns.delete(run.id);
      signals.emitLocally(eventsTopic(run.id));
      if (active.queuedBy) signals.emitLocally(QUEUE_TOPIC);
    });
  return active;
}

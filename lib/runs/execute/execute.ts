import { runTask } from "../../agents/run-task.ts";
import type { Ending, Outcome, Task } from "../../agents/task.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import { isSwitchboardError, runErrorOf } from "../../core/errors.ts";
import type { RunEvent } from "../../core/events.ts";
import { joinSteps, STEP_SEPARATOR, type StepRecord } from "../../core/run.ts";
import { heldBy, releaseHolds } from "../../costs/holds.ts";
import { limitsFor } from "../../costs/limits.ts";
import type { Transaction } from "../../db/client.ts";
import { db } from "../../db/runtime.ts";
import { sendWebhook } from "../../jobs/webhooks.ts";
import { isSuspension } from "../../tools/tool.ts";
import { features } from "../feature.ts";
import { resolveSpec, withCode } from "../plan/resolve-spec.ts";
import { type Frame, unfinishedOutput } from "../store/frames.ts";
import type { LiveLog } from "../store/live-log.ts";
import { type RunRow, spenderOf, toStepRecord } from "../store/rows.ts";
import { viewRun } from "../store/view.ts";
import { loadHistory } from "./history.ts";
import { databaseJournal } from "./journal.ts";
import { hasTriesLeft } from "./queued.ts";

/** What all the runs of a tree share while one process holds it. */
export interface Execution {
  log: LiveLog;
  signal: AbortSignal;
  /** The events that earlier holders stored. None for a run that has only just been created. */
  earlier: Frame[];
  catalog: Catalog;
  /** The tree has only just been created, so it has nothing stored to read back. */
  isNew: boolean;
  /** An earlier holder vanished without handing over. */
  crashed: boolean;
  /** How many runs it has. */
  tree: { size: number };
}

async function cutOffOutput(
  run: RunRow,
  steps: StepRecord[],
  { earlier, catalog }: Execution,
): Promise<Task["cutOff"]> {
  const output = unfinishedOutput(earlier, run.id);
  const last = steps.at(-1);
  // Between steps a run is in a model call for all but a moment, whether or not any of its text was stored.
  const wasCalling =
    !last || (last.closed && (last.discarded || last.paused || (last.finishReason === "tool_calls" && !last.error)));
  const existed = run.parentId === null || earlier.some(({ event }) => event.runId === run.id);
  // Under a limit a hold is the sign of a call: a run without one was at most waiting for money.
  const held = await heldBy(run.id);
  const wasWaiting = !output.text && !output.reasoning && limitsFor(catalog, spenderOf(run)).length > 0;
  if (!held && (!wasCalling || !existed || wasWaiting)) return undefined;
  const own = (field: "text" | "reasoning"): string =>
    output[field].slice(joinSteps(steps, field) ? STEP_SEPARATOR.length : 0);
  return { text: own("text"), reasoning: own("reasoning"), held };
}

async function buildTask(run: RunRow, execution: Execution): Promise<Task> {
  const { signal, catalog, isNew, crashed } = execution;
  const rows = isNew ? [] : await db().step.findMany({ where: { runId: run.id }, orderBy: { index: "asc" } });
  const steps = rows.map(toStepRecord);
  let task: Task = {
    ...resolveSpec(catalog, run.spec),
    isTriedAgain: hasTriesLeft(run),
    runId: run.id,
    agentKey: run.agentKey,
    history: await loadHistory(run, signal),
    steps,
    cutOff: crashed ? await cutOffOutput(run, steps, execution) : undefined,
    journal: databaseJournal(run, execution, steps.length),
    signal,
  };
  task = await withCode(task, catalog, run.spec);
  for (const feature of features()) task = (await feature.prepareTask?.(task, run, execution)) ?? task;
  return task;
}

export function startedEvent({ id, conversationId, messageId, parentId, agentKey, purpose, spec }: RunRow): RunEvent {
  return {
    type: "run.started",
    runId: id,
    conversationId,
    messageId,
    parentRunId: parentId,
    agent: agentKey,
    agentName: spec.agentName,
    purpose,
    slot: spec.slot ?? null,
    task: spec.input ?? null,
    routing: spec.routing ?? null,
    hasSchema: spec.output !== undefined,
  };
}

/** Takes a stored run through the loop, from wherever it stands. */
export async function executeRun(run: RunRow, execution: Execution): Promise<Outcome> {
  let task: Task;
  try {
    // A run that still waits for its agent has had no call of its own to be cut off.
    const crashed = execution.crashed && !run.spec.routing?.pending;
    for (const feature of features()) await feature.prepareRun?.(run, execution);
    task = await buildTask(run, { ...execution, crashed });
  } catch (error) {
    if (isSuspension(error)) return { status: "handed_over" };
    // The configuration no longer supports the run, as when its model was deleted. Trying again would not help.
    if (!isSwitchboardError(error)) throw error;
    return { status: "failed", finishReason: "error", error: runErrorOf(error) };
  }
  return runTask(task);
}

/** Stores how a run ended, and returns the event that says so. */
export async function storeEnding(
  tx: Transaction,
  run: RunRow,
  ending: Ending,
): Promise<Extract<RunEvent, { type: "run.finished" }>> {
  // Children end before their parent, unless it fails before reaching them again, as when its model is deleted.
  if (!run.parentId && run.fence > 0) {
    await releaseHolds(tx, { id: run.id, rootId: run.id });
    await tx.run.updateMany({
      where: { rootId: run.id, finishedAt: null },
      data: { status: "cancelled", finishedAt: new Date() },
    });
  }
  await tx.run.updateMany({
    where: { id: run.id },
    data: {
      status: ending.status,
      finishReason: ending.status === "cancelled" ? null : ending.finishReason,
      ...(ending.status === "failed" && { errorCode: ending.error.code, errorMessage: ending.error.message }),
      finishedAt: new Date(),
      leaseUntil: null,
    },
  });
  const finished = await viewRun(run, tx);
  if (run.spec.queue?.webhook) await sendWebhook(tx, run.spec.queue.webhook, `run.${finished.status}`, finished);
  for (const feature of features()) await feature.onRunEnding?.(tx, finished);
  return { type: "run.finished", runId: run.id, run: finished };
}

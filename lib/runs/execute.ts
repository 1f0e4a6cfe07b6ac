import { RESTARTED } from "../agents/call-model.ts";
import { runTask } from "../agents/run-task.ts";
import type { Ending, Outcome, Task } from "../agents/task.ts";
import { type Catalog, loadCatalog } from "../catalog/catalog.ts";
import { isSwitchboardError, runErrorOf } from "../core/errors.ts";
import type { RunEvent } from "../core/events.ts";
import { joinSteps, STEP_SEPARATOR, type StepRecord } from "../core/run.ts";
import type { Transaction } from "../db/client.ts";
import { db } from "../db/runtime.ts";
import { type Frame, unfinishedOutput } from "./frames.ts";
import { loadHistory } from "./history.ts";
import { databaseJournal } from "./journal.ts";
import type { LiveLog } from "./live-log.ts";
import { type RunRow, toStepRecord } from "./rows.ts";
import { resolveSpec, withCode } from "./setup.ts";
import { applyTitle } from "./title-run.ts";
import { viewRun } from "./view.ts";

export interface Execution {
  log: LiveLog;
  signal: AbortSignal;
  /** The events that earlier holders stored. None for a run that has only just been created. */
  earlier: Frame[];
  /** The catalog that a new run was planned with, to save reading it again. */
  catalog?: Catalog;
}

function cutOffOutput(run: RunRow, steps: StepRecord[], earlier: Frame[]): Task["cutOff"] {
  const output = unfinishedOutput(earlier, run.id);
  // Output after which a step is still open belongs to that step, which is stored.
  if (steps.at(-1)?.closed === false || !(output.text || output.reasoning)) return undefined;
  const own = (field: "text" | "reasoning"): string =>
    output[field].slice(joinSteps(steps, field) ? STEP_SEPARATOR.length : 0);
  return { text: own("text"), reasoning: own("reasoning") };
}

async function buildTask(run: RunRow, { log, signal, earlier, catalog: planned }: Execution): Promise<Task> {
  const rows = planned ? [] : await db().step.findMany({ where: { runId: run.id }, orderBy: { index: "asc" } });
  const steps = rows.map(toStepRecord);
  const catalog = planned ?? (await loadCatalog());
  const task = {
    ...resolveSpec(catalog, run.spec),
    runId: run.id,
    agentKey: run.agentKey,
    history: await loadHistory(run, signal),
    steps,
    cutOff: cutOffOutput(run, steps, earlier),
    journal: databaseJournal(run, log, steps.length),
    signal,
  };
  return withCode(task, catalog, run.spec);
}

export function startedEvent({ id, conversationId, messageId, parentId, agentKey, spec }: RunRow): RunEvent {
  return {
    type: "run.started",
    runId: id,
    conversationId,
    messageId,
    parentRunId: parentId,
    agent: agentKey,
    hasSchema: spec.output !== undefined,
  };
}

/** Takes a stored run through the loop, from wherever it stands. */
export async function executeRun(run: RunRow, execution: Execution): Promise<Outcome> {
  let task: Task;
  try {
    task = await buildTask(run, execution);
  } catch (error) {
    // The configuration no longer supports the run, as when its model was deleted. Trying again would not help.
    if (!isSwitchboardError(error)) throw error;
    return { status: "failed", finishReason: "error", error: runErrorOf(error) };
  }
  // Subscribers may have seen text that the lost holder never stored.
  if (run.crashes > 0 && !task.cutOff && task.steps.at(-1)?.closed !== false) {
    task.journal.emit({ type: "step.reset", reason: RESTARTED });
  }
  return runTask(task);
}

/** Stores how a run ended, and returns the event that says so. */
export async function storeEnding(tx: Transaction, run: RunRow, ending: Ending): Promise<RunEvent> {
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
  if (run.purpose === "title") await applyTitle(tx, finished);
  return { type: "run.finished", runId: run.id, run: finished };
}

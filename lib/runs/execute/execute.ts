import { runTask } from "../../agents/run-task.ts";
import type { Ending, Outcome, Task } from "../../agents/task.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import { isSwitchboardError, runErrorOf } from "../../core/errors.ts";
import type { RunEvent } from "../../core/events.ts";
import type { LedgerPayer } from "../../costs/payer.ts";
import type { Transaction } from "../../db/client.ts";
import { Prisma } from "../../db/generated/client.ts";
import { write } from "../../db/lazy-transaction.ts";
import { db } from "../../db/runtime.ts";
import { storableText } from "../../db/storable.ts";
import { sendWebhook } from "../../jobs/webhooks.ts";
import { isSuspension } from "../../tools/tool.ts";
import { features } from "../feature.ts";
import { resolveSpec, withCode } from "../plan/resolve-spec.ts";
import type { Frame } from "../store/frames.ts";
import type { LiveLog } from "../store/live-log.ts";
import type { RunRow } from "../store/rows.ts";
import { readSteps } from "../store/steps.ts";
import { viewRun } from "../store/view.ts";
import { loadHistory } from "./history.ts";
import { databaseJournal } from "./journal.ts";
import { hasTriesLeft } from "./queued.ts";

/** What all the runs of a tree share while one process has its lease. */
export interface Execution {
  log: LiveLog;
  signal: AbortSignal;
  /** The events that earlier processes stored. None for a run that has only just been created. */
  earlier: Frame[];
  catalog: Catalog;
  /** The tree has only just been created, so it has nothing stored to read back. */
  isNew: boolean;
  /** Set when this message is all that the conversation has: it has only just begun, with no file and in no folder. */
  openingText?: string;
  /** The run at its top. */
  root: RunRow;
  takenUpAt: number;
  /** Those of its runs, to be closed when this process lets go of it. */
  payers: LedgerPayer[];
  /** How many runs it has. */
  tree: { size: number };
}

async function buildTask(run: RunRow, execution: Execution): Promise<Task> {
  const { signal, catalog, isNew } = execution;
  const steps = isNew ? [] : (await readSteps(db(), [run.id], { withReplay: true }))(run.id);
  let task: Task = {
    ...resolveSpec(catalog, run.spec),
    isTriedAgain: hasTriesLeft(run),
    runId: run.id,
    agentKey: run.agentKey,
    history: await loadHistory(run, execution),
    steps,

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
    for (const feature of features()) await feature.prepareRun?.(run, execution);
    task = await buildTask(run, execution);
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
  const error = ending.status === "failed" ? ending.error : undefined;
  const ended = {
    status: ending.status,
    finishReason: ending.status === "cancelled" ? null : ending.finishReason,
    errorCode: error?.code ?? null,
    errorMessage: error ? storableText(error.message) : null,
    finishedAt: new Date(),
  };
  // Only the holder of the lease changes what this reads, so it needs no transaction.
  const finished = await viewRun(run, ended);
  // Children normally end first. A resumed run can fail before it reaches them, as when its model has been deleted.
  if (!run.parentId && run.fence > 0) {
    await tx.run.updateMany({
      where: { rootId: run.id, finishedAt: null },
      data: { status: "cancelled", finishedAt: ended.finishedAt },
    });
  }
  await write(
    tx,
    Prisma.sql`
    UPDATE "Run" SET status = ${ended.status}::"RunStatus", "finishReason" = ${ended.finishReason},
      "errorCode" = ${ended.errorCode}, "errorMessage" = ${ended.errorMessage},
      "finishedAt" = ${ended.finishedAt}::timestamptz, "leaseUntil" = NULL
    WHERE id = ${run.id}`,
  );
  if (run.spec.queue?.webhook)
    await sendWebhook(tx, run.spec.queue.webhook, `run.${finished.status}`, finished, run.userId);
  for (const feature of features()) await feature.onRunEnding?.(tx, finished);
  return { type: "run.finished", runId: run.id, run: finished };
}

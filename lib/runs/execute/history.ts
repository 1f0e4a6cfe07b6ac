import { messagesOfAnswer } from "../../agents/step-messages.ts";
import { loadParts } from "../../conversations/load-parts.ts";
import { type MessageRow, pathTo } from "../../conversations/tree.ts";
import { type Message, textOf, userMessage } from "../../core/messages.ts";
import type { StepRecord } from "../../core/run.ts";
import { db } from "../../db/runtime.ts";
import { waitForRun } from "../store/follow.ts";
import { type RunRow, toStepRecord } from "../store/rows.ts";
import { requestStop } from "../store/wake.ts";

/** More than any context window holds in practice; it bounds the work for an endless conversation. */
const MAX_MESSAGES = 4000;

/**
 * A message can be sent while the answer before it is still being written or stopped. That answer is part
 * of this run's history, so it is waited for. One that needs an approval nobody gave is stopped instead.
 * One that is still in the queue is waited for only by a run queued after it.
 */
async function waitForEarlierAnswer({ runAt }: RunRow, runId: string, signal: AbortSignal): Promise<void> {
  const run = await db().run.findFirst({
    where: {
      id: runId,
      finishedAt: null,
      OR: [{ status: { not: "queued" } }, { runAt: { lte: runAt ?? new Date(0) } }],
    },
    select: { id: true, rootId: true },
  });
  if (!run) return;
  await waitForRun(run, signal, true);
  if (signal.aborted) return;
  await requestStop(runId);
  await waitForRun(run, signal);
}

async function toMessages(path: MessageRow[]): Promise<Message[]> {
  const runIds = path.flatMap(({ runId }) => runId ?? []);
  const steps =
    runIds.length > 0 ? await db().step.findMany({ where: { runId: { in: runIds } }, orderBy: { index: "asc" } }) : [];
  const answers = new Map<string, StepRecord[]>(runIds.map((id) => [id, []]));
  for (const step of steps) answers.get(step.runId)?.push(toStepRecord(step));
  const toPart = await loadParts(path.map(({ parts }) => parts));
  return path.flatMap(({ role, parts, runId, parentId }): Message[] => {
    if (role === "user") return [{ role, parts: parts.map(toPart), ...(parentId && { parentId }) }];
    return runId ? messagesOfAnswer(answers.get(runId) ?? []) : [{ role, text: textOf(parts) }];
  });
}

/** The branch that leads to the run's answer. */
export async function loadHistory(run: RunRow, signal: AbortSignal): Promise<Message[]> {
  if (!run.messageId) return [userMessage(run.spec.input ?? "")];
  const path = (await pathTo(run.conversationId, run.messageId, MAX_MESSAGES)).slice(0, -1);
  const earlierRunId = path.findLast(({ runId }) => runId)?.runId;
  if (earlierRunId) await waitForEarlierAnswer(run, earlierRunId, signal);
  return toMessages(path);
}

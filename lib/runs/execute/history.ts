import { messagesOfAnswer } from "../../agents/step-messages.ts";
import { loadParts } from "../../conversations/load-parts.ts";
import { type MessageRow, pathTo } from "../../conversations/tree.ts";
import { type Message, textOf, userMessage } from "../../core/messages.ts";
import { Prisma } from "../../db/generated/client.ts";
import { prepared } from "../../db/prepared.ts";
import { db } from "../../db/runtime.ts";
import { outsideWorkerSlot } from "../store/active-runs.ts";
import { waitForRun } from "../store/follow.ts";
import type { RunRow } from "../store/rows.ts";
import { readSteps } from "../store/steps.ts";
import type { RunRef } from "../store/view.ts";
import { requestStop } from "../store/wake.ts";
import type { Execution } from "./execute.ts";

/** More than any context window holds in practice; it bounds the work for an endless conversation. */
const MAX_MESSAGES = 4000;

/**
 * The condition that the run `r` has to wait for the earlier answer `e`. A run that is started at once does not wait
 * for one that is in the queue, and a queued run does not wait for one that is scheduled for later.
 */
export const COMES_FIRST = Prisma.sql`e."finishedAt" IS NULL
  AND (e.status <> 'queued' OR (r."runAt" IS NOT NULL AND (e."runAt" <= r."runAt" OR e.attempt > 1)))`;

/**
 * A message can be sent while the answer before it is still being written or stopped. That answer is part of this
 * run's history, so it is waited for. One that needs an approval nobody gave is stopped instead.
 */
async function waitForEarlierAnswer(run: RunRow, earlierId: string, signal: AbortSignal): Promise<void> {
  const [earlier] = await prepared<RunRef>(db())`
    SELECT e.id, e."rootId" FROM "Run" e, "Run" r WHERE e.id = ${earlierId} AND r.id = ${run.id} AND ${COMES_FIRST}`;
  if (!earlier) return;
  await outsideWorkerSlot(run.rootId, async () => {
    await waitForRun(earlier, signal, true);
    if (signal.aborted) return;
    await requestStop(earlierId);
    await waitForRun(earlier, signal);
  });
}

export async function toMessages(path: MessageRow[]): Promise<Message[]> {
  const runIds = path.flatMap(({ runId }) => runId ?? []);
  const stepsOf = await readSteps(db(), runIds, { withReplay: true });
  const toPart = await loadParts(path.map(({ parts }) => parts));
  return path.flatMap(({ role, parts, runId, parentId }): Message[] => {
    if (role === "user") return [{ role, parts: parts.map(toPart), ...(parentId && { parentId }) }];
    return runId ? messagesOfAnswer(stepsOf(runId)) : [{ role, text: textOf(parts) }];
  });
}

/** The branch that leads to the run's answer. */
export async function loadHistory(run: RunRow, { signal, openingText }: Execution): Promise<Message[]> {
  if (!run.messageId) return [userMessage(run.spec.input ?? "")];
  if (openingText) return [userMessage(openingText)];
  const path = (await pathTo(run.conversationId, run.messageId, MAX_MESSAGES)).slice(0, -1);
  const earlierRunId = path.findLast(({ runId }) => runId)?.runId;
  if (earlierRunId) await waitForEarlierAnswer(run, earlierRunId, signal);
  return toMessages(path);
}

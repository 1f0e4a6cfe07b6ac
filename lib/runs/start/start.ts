import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import type { Actor } from "../../access/actor.ts";
import { requireKeyAllows } from "../../access/key-limits.ts";
import { type Catalog, loadCatalog } from "../../catalog/catalog.ts";
import { addTurn } from "../../conversations/add-turn.ts";
import { lockConversation } from "../../conversations/conversations.ts";
import { lockFolder } from "../../conversations/folder-access.ts";
import { questionParts } from "../../conversations/question-parts.ts";
import { titleFrom, withoutCommand } from "../../conversations/title.ts";
import { sha256 } from "../../core/digest.ts";
import { SwitchboardError } from "../../core/errors.ts";
import { mapStrings } from "../../core/json.ts";
import { AUTO_KEY } from "../../core/keys.ts";
import { PLAYGROUND_PURPOSE } from "../../core/purposes.ts";
import { alertOnRefusal } from "../../costs/alerts.ts";
import { json, type Transaction } from "../../db/client.ts";
import { insertion } from "../../db/insertion.ts";
import { lazyTransaction, write } from "../../db/lazy-transaction.ts";
import { db, runtime } from "../../db/runtime.ts";
import { storableText } from "../../db/storable.ts";
import { attachFiles, nameOfFile } from "../../files/attach.ts";
import { enqueue, queueTerms } from "../execute/queued.ts";
import { startNew } from "../execute/take-up.ts";
import type { NewTurn } from "../feature.ts";
import { features } from "../feature.ts";
import { checkLimits } from "../plan/limits.ts";
import { planRun } from "../plan/plan-run.ts";
import type { RunRequest } from "../plan/shapes.ts";
import { NEW_RUN, type RunRow } from "../store/rows.ts";
import type { RunPlan, RunSpec } from "../store/spec.ts";
import type { RunRef } from "../store/view.ts";
import { checkQuestion } from "./check-question.ts";
import { checkTemporary, TEMPORARY } from "./temporary.ts";
import { clearOldTrials, TRIAL } from "./trials.ts";

interface Idempotency {
  idempotencyKey: string;
  requestHash: string;
}

type Placement = Pick<RunRow, "conversationId" | "userId" | "purpose"> & { messageId?: string };

/** The run is created with this process's lease on it, so that chat never waits on a queue. */
export async function createRun(tx: Transaction, plan: RunPlan, placement: Placement): Promise<RunRow> {
  const id = randomUUID();
  const createdAt = new Date();
  const leaseUntil = new Date(createdAt.getTime() + runtime().leaseSeconds * 1000);
  // This process works with the spec as any other would read it back.
  const spec: RunSpec = JSON.parse(JSON.stringify(mapStrings(plan.spec, storableText)));
  const run = { ...NEW_RUN, id, rootId: id, ...plan, ...placement, spec, createdAt, leaseUntil };
  await write(tx, insertion("Run", [{ ...run, spec: json(spec) }]));
  return run;
}

async function planAnswer(turn: NewTurn): Promise<RunPlan> {
  for (const feature of features()) {
    const plan = await feature.planAnswer?.(turn);
    if (plan) return plan;
  }
  return planRun(turn.catalog, turn.user, turn.request, turn.conversation);
}

/** Stores the message and its run together. The answer's run comes first in the result. */
export async function storeTurn(
  tx: Transaction,
  catalog: Catalog,
  user: Actor,
  request: RunRequest,
  idempotency?: Idempotency,
): Promise<[RunRow, ...RunRow[]]> {
  const { input, attachments = [], parentMessageId, folderId } = request;
  const existing =
    request.conversationId === undefined ? undefined : await lockConversation(tx, user, request.conversationId);
  checkTemporary(request, existing);
  if (folderId !== undefined && folderId !== existing?.folderId) await lockFolder(tx, user, folderId);
  const turn = { tx, catalog, user, request, conversation: existing };
  const plan = await planAnswer(turn);
  requireKeyAllows(user, plan.spec.routing ? AUTO_KEY : plan.agentKey);
  if (existing) requireKeyAllows(user, existing.agentKey);
  const conversationId = existing?.id ?? randomUUID();
  const answerId = randomUUID();
  const userId = user.id;
  const subject = input?.trim() ? input : await nameOfFile(tx, user, attachments[0]);

  const carriedOn = !request.oneTurn && {
    agentKey: plan.spec.routing ? AUTO_KEY : plan.agentKey,
    modelKey: plan.spec.modelChoices ? AUTO_KEY : plan.spec.model,
  };
  const latest = { ...carriedOn, folderId, leafId: answerId, archived: false, updatedAt: new Date() };
  if (existing) await tx.conversation.updateMany({ where: { id: conversationId }, data: latest });
  else {
    const conversation = {
      id: conversationId,
      userId,
      ...(request.draft ? TRIAL : { listed: !request.caller }),
      title: request.title ?? titleFrom(withoutCommand(subject)),
      ...(request.temporary && TEMPORARY),
      ...latest,
      createdAt: latest.updatedAt,
    };
    await write(tx, insertion("Conversation", [conversation]));
  }

  const parentId = parentMessageId === undefined ? (existing?.leafId ?? null) : parentMessageId;
  const parts = questionParts(input, await attachFiles(tx, user, conversationId, attachments));
  await checkQuestion(tx, catalog, plan, await addTurn(tx, { conversationId, parentId, answerId, parts }));
  if (request.queue) plan.spec.queue = queueTerms(user, request.queue);
  if (request.byProgram) plan.spec.byProgram = true;
  const answer = await createRun(tx, plan, {
    conversationId,
    userId,
    purpose: request.draft ? PLAYGROUND_PURPOSE : "answer",
    messageId: answerId,
    ...idempotency,
  });
  if (request.queue) await enqueue(tx, answer, request.queue.delaySeconds ?? 0);
  const runs: [RunRow, ...RunRow[]] = [answer];
  const sideRuns = existing ? [] : features().flatMap((feature) => feature.planSideRun?.(turn, subject) ?? []);
  for (const { purpose, ...side } of sideRuns)
    runs.push(await createRun(tx, side, { conversationId, userId, purpose }));
  return runs;
}

async function findRepeat(user: Actor, { idempotencyKey, requestHash }: Idempotency): Promise<RunRef | undefined> {
  const run = await db().run.findUnique({ where: { userId_idempotencyKey: { userId: user.id, idempotencyKey } } });
  if (run && run.requestHash !== requestHash) {
    throw new SwitchboardError("conflict", "This Idempotency-Key was already used for a different request.");
  }
  return run ?? undefined;
}

function openingText({ conversationId, folderId, attachments = [], input }: RunRequest): string | undefined {
  const isAlone = conversationId === undefined && folderId === undefined && attachments.length === 0;
  return isAlone && input ? storableText(input) : undefined;
}

/** Starts a run in this process and returns at once. Repeating a request with its key returns the same run. */
export async function startRun(user: Actor, request: RunRequest, key?: string, ownCatalog?: Catalog): Promise<RunRef> {
  const { byProgram: _, ...asked } = request;
  const idempotency = key ? { idempotencyKey: sha256(key), requestHash: sha256(JSON.stringify(asked)) } : undefined;
  const repeat = idempotency && (await findRepeat(user, idempotency));
  if (repeat) return repeat;

  await checkLimits(request);
  const catalog = ownCatalog ?? (await loadCatalog());
  try {
    const runs = await lazyTransaction((tx) => storeTurn(tx, catalog, user, request, idempotency));
    for (const run of runs) if (!run.spec.queue) startNew(run, catalog, openingText(request));
    // This lets the run send its call's intent first, so that the response is begun while the database stores it.
    await setImmediate();
    return runs[0];
  } catch (error) {
    await alertOnRefusal(catalog, error);
    // The same request may have been stored in the meantime, which is then why this one could not be.
    const twin = idempotency && (await findRepeat(user, idempotency));
    if (!twin) throw error;
    return twin;
  }
}

/** Runs an unsaved agent. */
export async function startPlaygroundRun(user: Actor, request: RunRequest, key?: string): Promise<RunRef> {
  await clearOldTrials(user);
  return startRun(user, request, key);
}

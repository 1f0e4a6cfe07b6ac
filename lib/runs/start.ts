import { randomUUID } from "node:crypto";
import { goalIn } from "../agents/project/terms.ts";
import type { Actor } from "../auth/actor.ts";
import { type Catalog, loadCatalog } from "../catalog/catalog.ts";
import { AUTO_KEY } from "../catalog/keys.ts";
import { addTurn } from "../conversations/add-turn.ts";
import { lockConversation } from "../conversations/conversations.ts";
import { questionParts } from "../conversations/question-parts.ts";
import { titleFrom } from "../conversations/title.ts";
import { sha256 } from "../core/digest.ts";
import { SwitchboardError } from "../core/errors.ts";
import { alertOnRefusal } from "../costs/alerts.ts";
import { isUniqueViolation, json, type Transaction } from "../db/client.ts";
import type { Prisma } from "../db/generated/client.ts";
import { db, runtime } from "../db/runtime.ts";
import { attachFiles, nameOfFile } from "../files/attach.ts";
import { checkQuestion } from "./check-question.ts";
import { holdRun } from "./hold.ts";
import { enqueue, queueTerms } from "./queued.ts";
import { planTurn } from "./routing/plan-turn.ts";
import { type RunRow, toRunRow } from "./rows.ts";
import type { RunRequest } from "./shapes.ts";
import type { RunPlan } from "./spec.ts";
import { planTitle } from "./title-run.ts";
import { TRIAL } from "./trials.ts";
import type { RunRef } from "./view.ts";

interface Idempotency {
  idempotencyKey: string;
  requestHash: string;
}

type Placement = Pick<Prisma.RunUncheckedCreateInput, "conversationId" | "userId" | "purpose" | "messageId">;

/** The run is created with this process's lease on it, so that chat never waits on a queue. */
export async function createRun(tx: Transaction, plan: RunPlan, placement: Placement): Promise<RunRow> {
  const id = randomUUID();
  const leaseUntil = new Date(Date.now() + runtime().leaseSeconds * 1000);
  const data = { id, rootId: id, ...plan, ...placement, spec: json(plan.spec), status: "running" as const, leaseUntil };
  return toRunRow(await tx.run.create({ data }));
}

/** Stores the message and its run together. The answer's run comes first in the result. */
async function storeTurn(
  tx: Transaction,
  catalog: Catalog,
  user: Actor,
  request: RunRequest,
  idempotency: Idempotency | undefined,
): Promise<[RunRow, ...RunRow[]]> {
  const { input, attachments = [], parentMessageId } = request;
  const existing =
    request.conversationId === undefined ? undefined : await lockConversation(tx, user, request.conversationId);
  const plan = await planTurn(tx, catalog, user, request, existing);
  const conversationId = existing?.id ?? randomUUID();
  const answerId = randomUUID();
  const userId = user.id;
  const subject = input?.trim() ? input : await nameOfFile(tx, user, attachments[0]);

  const latest = {
    leafId: answerId,
    agentKey: plan.spec.routing ? AUTO_KEY : plan.agentKey,
    modelKey: plan.spec.modelChoices ? AUTO_KEY : plan.spec.model,
    archived: false,
    updatedAt: new Date(),
  };
  if (existing) await tx.conversation.updateMany({ where: { id: conversationId }, data: latest });
  else
    await tx.conversation.createMany({
      data: {
        id: conversationId,
        userId,
        ...(request.draft ? TRIAL : { listed: !request.caller }),
        title: titleFrom(goalIn(subject) || subject),
        ...latest,
      },
    });

  const parentId = parentMessageId === undefined ? (existing?.leafId ?? null) : parentMessageId;
  const parts = questionParts(input, await attachFiles(tx, user, conversationId, attachments));
  await checkQuestion(tx, catalog, plan, await addTurn(tx, { conversationId, parentId, answerId, parts }));
  if (request.queue) plan.spec.queue = queueTerms(user, request.queue);
  const answer = await createRun(tx, plan, {
    conversationId,
    userId,
    purpose: request.draft ? "playground" : "answer",
    messageId: answerId,
    ...idempotency,
  });
  if (request.queue) await enqueue(tx, answer, request.queue.delaySeconds ?? 0);
  const title = existing || request.draft || request.caller ? undefined : planTitle(catalog, plan, subject);
  return title ? [answer, await createRun(tx, title, { conversationId, userId, purpose: "title" })] : [answer];
}

async function findRepeat(user: Actor, { idempotencyKey, requestHash }: Idempotency): Promise<RunRef | undefined> {
  const run = await db().run.findUnique({ where: { userId_idempotencyKey: { userId: user.id, idempotencyKey } } });
  if (run && run.requestHash !== requestHash) {
    throw new SwitchboardError("conflict", "This Idempotency-Key was already used for a different request.");
  }
  return run ?? undefined;
}

/** Starts a run in this process and returns at once. Repeating a request with its key returns the same run. */
export async function startRun(user: Actor, request: RunRequest, key?: string, ownCatalog?: Catalog): Promise<RunRef> {
  const idempotency = key ? { idempotencyKey: sha256(key), requestHash: sha256(JSON.stringify(request)) } : undefined;
  const repeat = idempotency && (await findRepeat(user, idempotency));
  if (repeat) return repeat;

  const catalog = ownCatalog ?? (await loadCatalog());
  try {
    const runs = await db().$transaction((tx) => storeTurn(tx, catalog, user, request, idempotency));
    for (const run of runs) if (!run.spec.queue) holdRun(run, catalog);
    return runs[0];
  } catch (error) {
    await alertOnRefusal(catalog, error);
    const twin = idempotency && isUniqueViolation(error) && (await findRepeat(user, idempotency));
    if (!twin) throw error;
    return twin;
  }
}

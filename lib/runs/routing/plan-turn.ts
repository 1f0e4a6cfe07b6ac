import type { Actor } from "../../auth/actor.ts";
import { routerFor } from "../../catalog/agent-router.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import { AUTO_KEY } from "../../catalog/keys.ts";
import type { StoredPart } from "../../conversations/shapes.ts";
import { textOf } from "../../core/messages.ts";
import type { Transaction } from "../../db/client.ts";
import type { Conversation } from "../../db/generated/client.ts";
import type { RunRequest } from "../shapes.ts";
import { planRun, type RunPlan } from "../spec.ts";
import { excerptOf } from "./routing-model.ts";

/** The text to be answered, and the agent that gave the answer before it on its branch. */
async function readTurn(
  tx: Transaction,
  { input, attachments, parentMessageId }: RunRequest,
  conversation: Conversation | undefined,
): Promise<{ message: string; current?: string | null }> {
  const id = parentMessageId === undefined ? conversation?.leafId : parentMessageId;
  const parent = conversation && id && (await tx.message.findFirst({ where: { id, conversationId: conversation.id } }));
  if (!parent) return { message: input ?? "" };
  const messageId = parent.role === "user" ? parent.parentId : parent.id;
  const before = messageId ? await tx.run.findUnique({ where: { messageId }, select: { agentKey: true } }) : null;
  const isAgain = input === undefined && !attachments?.length;
  const message = isAgain ? textOf(parent.parts as unknown as StoredPart[]) : (input ?? "");
  return { message, current: before?.agentKey };
}

/** Plans an answer. The router chooses the agent if the request says `auto`, or names nobody in a conversation on Auto. */
export async function planTurn(
  tx: Transaction,
  catalog: Catalog,
  user: Actor,
  request: RunRequest,
  conversation: Conversation | undefined,
): Promise<RunPlan> {
  const wanted = request.agent ?? (request.model ? undefined : conversation?.agentKey);
  if (wanted !== AUTO_KEY || request.draft) return planRun(catalog, user, request, conversation);

  const { message, current } = await readTurn(tx, request, conversation);
  const { agent, method, reason, sure } = routerFor(catalog, user)(message, current);
  const plan = planRun(catalog, user, { ...request, agent });
  if (sure || !catalog.settings.routingModel || !message.trim()) {
    return { ...plan, spec: { ...plan.spec, routing: { method, reason } } };
  }
  const unsure = { request: { ...request, queue: undefined, input: excerptOf(message) }, current };
  return { ...plan, spec: { ...plan.spec, routing: { method, reason, pending: true }, unsure } };
}

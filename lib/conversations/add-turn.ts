import { randomUUID } from "node:crypto";
import { invalidField, notFound } from "../core/errors.ts";
import { json, type Transaction } from "../db/client.ts";
import { insertion } from "../db/insertion.ts";
import { write } from "../db/lazy-transaction.ts";
import type { StoredPart } from "./shapes.ts";

export interface Turn {
  conversationId: string;
  parentId: string | null;
  /** What the user says. Without it, `parentId` must be a user's message, which gets another answer. */
  parts?: StoredPart[];
  answerId: string;
}

/**
 * Adds the user's message and the place for its answer, so that the chain is whole before the model is called.
 * Returns the parts of the message to be answered.
 */
export async function addTurn(
  tx: Transaction,
  { conversationId, parentId, parts, answerId }: Turn,
): Promise<StoredPart[]> {
  const parent =
    parentId === null
      ? null
      : await tx.message.findFirst({ where: { id: parentId, conversationId }, select: { role: true, parts: true } });
  if (parentId !== null && !parent) throw notFound("The parent message");
  if (!parts && parent?.role !== "user") {
    throw invalidField("input", "Enter a message, or give a user's message as parentMessageId to answer it again.");
  }
  const question = parts && { id: randomUUID(), conversationId, parentId, role: "user" as const, parts: json(parts) };
  const answer = {
    id: answerId,
    conversationId,
    parentId: question?.id ?? parentId,
    role: "assistant" as const,
    parts: [],
  };
  const createdAt = new Date();
  const messages = (question ? [question, answer] : [answer]).map((message) => ({ ...message, createdAt }));
  await write(tx, insertion("Message", messages));
  return parts ?? (parent?.parts as unknown as StoredPart[]);
}

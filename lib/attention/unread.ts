import type { Actor } from "../access/actor.ts";
import { requireConversation } from "../conversations/conversations.ts";
import type { Run } from "../core/run.ts";
import type { Transaction } from "../db/client.ts";
import { Prisma } from "../db/generated/client.ts";
import { write } from "../db/lazy-transaction.ts";
import { db } from "../db/runtime.ts";

const NEWS_FOR_MS = 30 * 24 * 3600_000;

/** Whoever stopped an answer knows of it already, and one that a program asked for is no news to its owner. */
export async function markUnread(tx: Transaction, { id, messageId, status }: Run): Promise<void> {
  if (!messageId || status === "cancelled") return;
  await write(
    tx,
    Prisma.sql`
    INSERT INTO "UnreadAnswer" ("runId", "userId")
    SELECT r.id, r."userId" FROM "Run" r JOIN "Conversation" c ON c.id = r."conversationId"
    WHERE r.id = ${id} AND c.listed AND r.spec ->> 'byProgram' IS NULL ON CONFLICT DO NOTHING`,
  );
}

export async function markRead(user: Actor, conversationId: string): Promise<void> {
  await requireConversation(user, conversationId);
  await db().unreadAnswer.deleteMany({ where: { userId: user.id, run: { conversationId } } });
}

export async function markAllRead(user: Actor): Promise<void> {
  await db().unreadAnswer.deleteMany({ where: { userId: user.id } });
}

/** The marks of a repeating task that nobody reads would pile up for good. */
export async function forgetOldMarks(): Promise<void> {
  await db().unreadAnswer.deleteMany({ where: { at: { lt: new Date(Date.now() - NEWS_FOR_MS) } } });
}

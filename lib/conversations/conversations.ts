import type { Actor } from "../access/actor.ts";
import { invalidField, notFound } from "../core/errors.ts";
import type { Page } from "../core/page.ts";
import type { Transaction } from "../db/client.ts";
import type { Conversation, Prisma } from "../db/generated/client.ts";
import { prepared } from "../db/prepared.ts";
import { db } from "../db/runtime.ts";
import { lockFolder } from "./folder-access.ts";
import type { ConversationChanges, ConversationView } from "./shapes.ts";
import { newestLeafUnder } from "./tree.ts";

function view({
  id,
  title,
  agentKey,
  folderId,
  pinned,
  archived,
  temporary,
  createdAt,
  updatedAt,
}: Conversation): ConversationView {
  return {
    id,
    title,
    agent: agentKey,
    folderId,
    pinned,
    archived,
    temporary,
    createdAt: createdAt.toISOString(),
    updatedAt: updatedAt.toISOString(),
  };
}

/** Someone else's conversation is reported exactly as one that does not exist, also to an admin. */
export async function requireConversation(user: Actor, id: string): Promise<Conversation> {
  const conversation = await db().conversation.findFirst({ where: { id, userId: user.id } });
  if (!conversation) throw notFound("That conversation");
  return conversation;
}

/** Holds the conversation until the transaction ends, so that two tabs extend it one after the other. */
export async function lockConversation(tx: Transaction, user: Actor, id: string): Promise<Conversation> {
  const [conversation] = await prepared<Conversation>(tx)`
    SELECT * FROM "Conversation" WHERE id = ${id} AND "userId" = ${user.id} FOR NO KEY UPDATE`;
  if (!conversation) throw notFound("That conversation");
  return conversation;
}

export async function getConversation(user: Actor, id: string): Promise<ConversationView> {
  return view(await requireConversation(user, id));
}

/** A cursor holds a place in the order and not a row, since rows move and vanish between pages. */
function after(cursor: string): Prisma.ConversationWhereInput {
  const [, pin, time, id] = /^([01])_(-?\d{1,15})_(.+)$/.exec(cursor) ?? [];
  if (!id) throw invalidField("cursor", "Use the nextCursor of the page before.");
  const pinned = pin === "1";
  const updatedAt = new Date(Number(time));
  const later = [
    { pinned, updatedAt: { lt: updatedAt } },
    { pinned, updatedAt, id: { lt: id } },
  ];
  return { OR: pinned ? [...later, { pinned: false }] : later };
}

interface ListQuery {
  archived: boolean;
  folderId?: string;
  scheduleId?: string;
  cursor?: string;
  limit: number;
}

/** Pinned conversations first, then the most recently used. */
export async function listConversations(
  user: Actor,
  { archived, folderId, scheduleId, cursor, limit }: ListQuery,
): Promise<Page<ConversationView>> {
  const rows = await db().conversation.findMany({
    where: { userId: user.id, archived, folderId, scheduleId, listed: true, ...(cursor && after(cursor)) },
    orderBy: [{ pinned: "desc" }, { updatedAt: "desc" }, { id: "desc" }],
    take: limit + 1,
  });
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    data: rows.slice(0, limit).map(view),
    nextCursor: last ? `${Number(last.pinned)}_${last.updatedAt.getTime()}_${last.id}` : null,
  };
}

export function updateConversation(
  user: Actor,
  id: string,
  { branchAt, reveal, ...changes }: ConversationChanges,
): Promise<ConversationView> {
  return db().$transaction(async (tx) => {
    const shown = await lockConversation(tx, user, id);
    if (typeof changes.folderId === "string" && changes.folderId !== shown.folderId)
      await lockFolder(tx, user, changes.folderId);
    const through = branchAt ?? reveal;
    const kept = branchAt === undefined ? shown.leafId : null;
    const leafId = through === undefined ? undefined : await newestLeafUnder(tx, id, through, kept);
    const renamed = changes.title === undefined ? undefined : true;
    return view(await tx.conversation.update({ where: { id }, data: { ...changes, leafId, renamed } }));
  });
}

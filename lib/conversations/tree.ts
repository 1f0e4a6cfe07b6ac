import { notFound } from "../core/errors.ts";
import type { Transaction } from "../db/client.ts";
import { prepared } from "../db/prepared.ts";
import { db } from "../db/runtime.ts";
import type { StoredPart } from "./shapes.ts";

export interface MessageRow {
  id: string;
  parentId: string | null;
  role: "user" | "assistant";
  parts: StoredPart[];
  createdAt: Date;
  runId: string | null;
}

/** Up to `limit` messages that end at `lastId`, oldest first. The cost depends on `limit`, not on the conversation. */
export function pathTo(conversationId: string, lastId: string, limit: number): Promise<MessageRow[]> {
  return prepared<MessageRow>(db())`
    WITH RECURSIVE path AS (
      SELECT m.*, 1 AS depth FROM "Message" m WHERE m.id = ${lastId} AND m."conversationId" = ${conversationId}
      UNION ALL
      SELECT m.*, path.depth + 1 FROM path, LATERAL (SELECT * FROM "Message" WHERE id = path."parentId" LIMIT 1) m
      WHERE path.depth < ${limit}
    )
    SELECT id, "parentId", role::text, parts, "createdAt", (SELECT r.id FROM "Run" r WHERE r."messageId" = path.id) AS "runId"
    FROM path ORDER BY depth DESC`;
}

/** At or below `messageId`: `preferredId`, or else the newest message, which is a leaf since a child is the newer. */
export async function newestLeafUnder(
  tx: Transaction,
  conversationId: string,
  messageId: string,
  preferredId: string | null = null,
): Promise<string> {
  const [leaf] = await tx.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE below AS (
      SELECT id, sequence FROM "Message" WHERE id = ${messageId} AND "conversationId" = ${conversationId}
      UNION ALL
      SELECT m.id, m.sequence FROM below JOIN "Message" m ON m."conversationId" = ${conversationId} AND m."parentId" = below.id
    )
    SELECT id FROM below ORDER BY id IS NOT DISTINCT FROM ${preferredId} DESC, sequence DESC LIMIT 1`;
  if (!leaf) throw notFound("That message");
  return leaf.id;
}

/** For each parent of these messages, the ids of all its children, oldest first. */
export async function childrenOfParents(
  conversationId: string,
  messages: MessageRow[],
): Promise<Map<string | null, string[]>> {
  const parentIds = messages.flatMap(({ parentId }) => parentId ?? []);
  const rows = await db().message.findMany({
    where: { conversationId, OR: [{ parentId: { in: parentIds } }, { parentId: null }] },
    select: { id: true, parentId: true },
    orderBy: { sequence: "asc" },
  });
  const children = new Map<string | null, string[]>();
  for (const { id, parentId } of rows) children.set(parentId, [...(children.get(parentId) ?? []), id]);
  return children;
}

// A client sends its whole history with every turn. Each message and tool is stored once, under its digest, for as
// long as a run may need to be resumed with it.

import type { Actor } from "../access/actor.ts";
import { sha256 } from "../core/digest.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { Message } from "../core/messages.ts";
import { mapInSlices } from "../core/slices.ts";
import { Prisma } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import type { ToolSpec } from "../providers/provider.ts";
import type { Caller } from "../runs/store/spec.ts";

export interface ClientContent {
  system: string;
  history: Message[];
  /** Tools that the client runs. */
  tools: ToolSpec[];
}

const PIECES_AT_ONCE = 500;

export async function storeClientContent(
  user: Actor,
  { system, tools, history }: ClientContent,
): Promise<Caller["content"]> {
  const pieces = await mapInSlices([system, ...tools, ...history], (piece) => {
    const content = JSON.stringify(piece);
    return { userId: user.id, digest: sha256(content).slice(0, 32), content };
  });
  const digests = pieces.map(({ digest }) => digest);
  // A piece that is in use is marked so once an hour, and not by every turn.
  const stored = await db().$queryRaw<{ digest: string }[]>`
    WITH own AS (SELECT digest, "usedAt" FROM "ClientContent" WHERE "userId" = ${user.id} AND digest = ANY (${digests}::text[])),
    marked AS (
      UPDATE "ClientContent" SET "usedAt" = now() WHERE "userId" = ${user.id} AND digest IN (
        SELECT digest FROM "ClientContent" WHERE "userId" = ${user.id} AND digest IN (SELECT digest FROM own)
          AND "usedAt" < now() - interval '1 hour' FOR NO KEY UPDATE SKIP LOCKED)
    )
    SELECT digest FROM own`;
  const known = new Set(stored.map(({ digest }) => digest));
  // In one order, so that two requests with the same new pieces cannot deadlock.
  const data = pieces.filter(({ digest }) => !known.has(digest)).sort((a, b) => (a.digest < b.digest ? -1 : 1));
  for (let start = 0; start < data.length; start += PIECES_AT_ONCE)
    await db().clientContent.createMany({ data: data.slice(start, start + PIECES_AT_ONCE), skipDuplicates: true });
  const [first = "", ...rest] = digests;
  return { system: first, tools: rest.slice(0, tools.length), history: rest.slice(tools.length) };
}

function digestsIn({ content }: Caller): string[] {
  return [content.system, ...content.tools, ...content.history];
}

export async function loadClientContent(userId: string, caller: Caller): Promise<ClientContent> {
  // A run stored by release 0.1.0 has all of it in its spec.
  if (!caller.content) return caller as unknown as ClientContent;
  const rows = await db().$queryRaw<{ digest: string; content: string }[]>`
    SELECT digest, content FROM "ClientContent" WHERE "userId" = ${userId} AND digest = ANY (${digestsIn(caller)}::text[])`;
  const parsed = await mapInSlices(rows, ({ digest, content }) => [digest, JSON.parse(content)] as const);
  const pieces = new Map(parsed);
  const read = <Piece>(digest: string): Piece => {
    if (!pieces.has(digest))
      throw new SwitchboardError("conflict", "A part of this request was deleted meanwhile. Send it again.");
    return pieces.get(digest);
  };
  const { system, tools, history } = caller.content;
  return { system: read(system), tools: tools.map(read<ToolSpec>), history: history.map(read<Message>) };
}

/** A user's pieces stay while any of their clients' runs is unfinished, since it may share them. */
const NOT_IN_USE = Prisma.sql`NOT EXISTS (
  SELECT FROM "Run" r JOIN "Conversation" c ON c.id = r."conversationId"
  WHERE c."userId" = "ClientContent"."userId" AND NOT c.listed AND r."finishedAt" IS NULL)`;

export async function removeUnusedClientContent(): Promise<void> {
  await db().$executeRaw`DELETE FROM "ClientContent" WHERE "usedAt" < now() - interval '1 day' AND ${NOT_IN_USE}`;
}

/** Removes what these conversations were sent. A client that goes on with the same history sends it again. */
export async function removeClientContentOf(where: Prisma.ConversationWhereInput): Promise<void> {
  const conversations = await db().conversation.findMany({
    where: { AND: [where, { listed: false }] },
    select: { id: true },
  });
  if (conversations.length === 0) return;
  await db().$executeRaw`
    DELETE FROM "ClientContent" WHERE ${NOT_IN_USE} AND ("userId", digest) IN (
      SELECT r."userId", jsonb_path_query(r.spec::jsonb, 'lax $.caller.content.*[*]') #>> '{}'
      FROM "Run" r WHERE r."conversationId" = ANY (${conversations.map(({ id }) => id)}::text[]))`;
}

import type { Actor } from "../../access/actor.ts";
import type { Page } from "../../core/page.ts";
import { db } from "../../db/runtime.ts";
import { readEntries, refreshEntries, termsOf } from "./entries.ts";
import type { SearchHit } from "./shapes.ts";
import { snippetOf } from "./snippet.ts";

type HitRow = Omit<SearchHit, "snippet" | "at"> & { id: string; at: Date };

/** Titles and messages that have every word, or a word that starts with it. Titles come first, then the newest. */
export async function searchChats(user: Actor, { q, limit }: { q: string; limit: number }): Promise<Page<SearchHit>> {
  // Terms hold only letters and digits, so nothing in them can end the quotes.
  const query = termsOf(q)
    .map((term) => `'${term}'${term.length > 1 ? ":*" : ""}`)
    .join(" & ");
  if (!query) return { data: [], nextCursor: null };
  await refreshEntries(user.id);
  const rows = await db().$queryRaw<HitRow[]>`
    SELECT id, "conversationId", title, archived, "messageId", role, at FROM (
      SELECT e.id, e."conversationId", c.title, c.archived, m.id AS "messageId", m.role::text, m.sequence,
        coalesce(m."createdAt", c."updatedAt") AS at,
        row_number() OVER (PARTITION BY m.id IS NULL ORDER BY c."updatedAt" DESC) AS place
      FROM "SearchEntry" e JOIN "Conversation" c ON c.id = e."conversationId" LEFT JOIN "Message" m ON m.id = e.id
      WHERE e."userId" = ${user.id} AND e.terms @@ ${query}::tsquery AND c.listed
    ) hits
    ORDER BY "messageId" IS NULL AND place <= ${Math.ceil(limit / 3)} DESC, at DESC, sequence DESC LIMIT ${limit}`;
  const texts = new Map((await readEntries(rows.map(({ id }) => id))).map(({ id, text }) => [id, text]));
  return {
    data: rows.map(({ id, at, ...hit }) => ({
      ...hit,
      at: at.toISOString(),
      snippet: snippetOf(texts.get(id) ?? "", q),
    })),
    nextCursor: null,
  };
}

import { setImmediate } from "node:timers/promises";
import type { StoredPart } from "../../conversations/shapes.ts";
import { matchPart } from "../../core/messages.ts";
import { joinSteps, type Step } from "../../core/run.ts";
import { db } from "../../db/runtime.ts";
import { searchableText } from "../../knowledge/terms.ts";

const BATCH = 200;
/** Keeps a message's words under PostgreSQL's limit of 1 MB for one `tsvector`. */
const MAX_INDEXED_CHARACTERS = 200_000;
const MAX_TERMS = 40_000;

interface EntryRow {
  id: string;
  stale: number;
  title: string | null;
  parts: StoredPart[] | null;
  steps: Pick<Step, "text" | "reasoning" | "discarded">[] | null;
  running: boolean;
}

export function termsOf(text: string): string[] {
  return [...new Set(searchableText(text).split(" ").filter(Boolean))].slice(0, MAX_TERMS);
}

/** The text that each of these entries stands for. */
export async function readEntries(ids: string[]): Promise<(EntryRow & { text: string })[]> {
  const rows = await db().$queryRaw<EntryRow[]>`
    SELECT e.id, e.stale, c.title, m.parts, r.id IS NOT NULL AND r."finishedAt" IS NULL AS running,
      (SELECT json_agg(json_build_object('text', content -> 'text', 'discarded', content -> 'discarded') ORDER BY index)
        FROM "Step" WHERE "runId" = r.id) AS steps
    FROM "SearchEntry" e
    LEFT JOIN "Conversation" c ON c.id = e.id
    LEFT JOIN "Message" m ON m.id = e.id
    LEFT JOIN "Run" r ON r."messageId" = e.id
    WHERE e.id = ANY(${ids})`;
  return rows.map((row) => {
    const written = (row.parts ?? [])
      .map((part) => matchPart(part, { text: ({ text }) => text, file: ({ name }) => name }))
      .join("\n");
    const text = row.title ?? (row.steps ? joinSteps(row.steps, "text") : written);
    return { ...row, text: text.slice(0, MAX_INDEXED_CHARACTERS) };
  });
}

/** Indexes what has changed in a user's chats. An answer that is still being written stays stale. */
export async function refreshEntries(userId: string): Promise<void> {
  const stale = await db().searchEntry.findMany({ where: { userId, stale: { gt: 0 } }, select: { id: true } });
  for (let start = 0; start < stale.length; start += BATCH) {
    const changes = [];
    for (const entry of await readEntries(stale.slice(start, start + BATCH).map(({ id }) => id))) {
      changes.push({ id: entry.id, seen: entry.stale, running: entry.running, words: termsOf(entry.text) });
      await setImmediate();
    }
    // Locked in one order, so that two searches at once cannot deadlock.
    await db().$executeRaw`
      WITH locked AS (
        SELECT n.* FROM json_to_recordset(${JSON.stringify(changes)}::json) n(id text, seen int, running boolean, words text[])
        JOIN "SearchEntry" e ON e.id = n.id AND e.stale = n.seen ORDER BY e.id FOR NO KEY UPDATE OF e
      )
      UPDATE "SearchEntry" e SET terms = array_to_tsvector(words), stale = CASE WHEN running THEN seen ELSE 0 END
      FROM locked WHERE e.id = locked.id`;
  }
}

import { estimateTokens } from "../core/usage.ts";
import { db } from "../db/runtime.ts";
import type { Section } from "../files/extract/document.ts";
import { searchWords } from "../knowledge/search-words.ts";
import { storePassages } from "../knowledge/store-passages.ts";

/** Fixed, since an index and its searches must stem alike. Words of other languages match as they are written. */
const LANGUAGE = "english";
const CANDIDATES = 40;
const INDEXING_MS = 5 * 60 * 1000;

/** Most files are shown whole, so one is indexed only when it first proves too long. */
async function indexFile(fileId: string, collection: string): Promise<void> {
  if (await db().document.count({ where: { fileId } })) return;
  const file = await db().file.findUnique({
    where: { id: fileId },
    select: { name: true, size: true, sections: true },
  });
  if (!file) return;
  const document = { id: fileId, fileId, collection, name: file.name, size: file.size, status: "ready" as const };
  await db().$transaction(
    async (tx) => {
      // A run that comes second waits here for the first, and then has nothing to do.
      const { count } = await tx.document.createMany({ data: [document], skipDuplicates: true });
      if (count > 0) await storePassages(tx, document, file.sections as unknown as Section[], LANGUAGE);
    },
    { timeout: INDEXING_MS },
  );
}

/** The passages that best match the question, then the opening ones, up to `tokens` and in the file's order. */
export async function findExcerpt(fileId: string, question: string, tokens: number): Promise<Section[]> {
  const collection = `file:${fileId}`;
  await indexFile(fileId, collection);
  const ranked = (await searchWords([collection], question, LANGUAGE, CANDIDATES)).map(({ passageId }) => passageId);
  const rows = await db().passage.findMany({
    where: { documentId: fileId, OR: [{ id: { in: ranked } }, { position: { lt: CANDIDATES } }] },
    select: { id: true, position: true, page: true, text: true },
  });
  const rankOf = ({ id, position }: (typeof rows)[number]): number =>
    ranked.includes(id) ? ranked.indexOf(id) : CANDIDATES + position;

  const chosen: typeof rows = [];
  let room = tokens;
  for (const row of rows.sort((a, b) => rankOf(a) - rankOf(b))) {
    const size = estimateTokens(row.text);
    if (size <= room) chosen.push(row);
    else if (chosen.length === 0)
      chosen.push({ ...row, text: row.text.slice(0, Math.floor((row.text.length * room) / size)) });
    room -= size;
    if (room <= 0) break;
  }
  return chosen.sort((a, b) => a.position - b.position).map(({ text, page }) => ({ text, page: page ?? undefined }));
}

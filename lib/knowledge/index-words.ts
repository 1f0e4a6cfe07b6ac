import type { Language } from "../catalog/languages.ts";
import { messageOf } from "../core/errors.ts";
import { log } from "../core/log.ts";
import type { Document } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import type { Section } from "../files/extract/document.ts";
import { extractSections } from "../files/extract/index.ts";
import { restemPassages, storePassages } from "./store-passages.ts";

export type Waiting = Pick<Document, "id" | "collection" | "name" | "size" | "language" | "payerId">;

/** Without sections, it already has passages, in another language. */
type Read = Waiting & { sections?: Section[] };

const STORE_TIMEOUT_MS = 10 * 60 * 1000;

async function fail({ id, name }: Waiting, cause: unknown): Promise<void> {
  const message = messageOf(cause);
  const error = message.includes(name) ? message : `"${name}" could not be indexed: ${message}`;
  await db().document.updateMany({ where: { id }, data: { status: "failed", error } });
}

async function readNew(documents: Waiting[], signal: AbortSignal): Promise<Read[]> {
  const files = await db().document.findMany({
    where: { id: { in: documents.map(({ id }) => id) } },
    select: { id: true, content: true },
  });
  const read: Read[] = [];
  for (const document of documents) {
    const content = files.find(({ id }) => id === document.id)?.content;
    if (!content || signal.aborted) continue;
    try {
      const sections = await extractSections(document.name, content);
      if (sections.some(({ text }) => text.trim())) read.push({ ...document, sections });
      else await fail(document, "it holds no text.");
    } catch (error) {
      if (!signal.aborted) await fail(document, error);
    }
  }
  return read;
}

/** A document's passages appear in the transaction that removes its earlier version, so a search sees one of them. */
function store(documents: Read[], language: Language): Promise<void> {
  return db().$transaction(
    async (tx) => {
      const where = { id: { in: documents.map(({ id }) => id) } };
      const stillThere = await tx.document.updateManyAndReturn({ where, data: { language }, select: { id: true } });
      for (const document of documents.filter(({ id }) => stillThere.some((row) => row.id === id))) {
        if (document.sections) await storePassages(tx, document, document.sections, language);
        else await restemPassages(tx, document, language);
      }
      await tx.$executeRaw`
        DELETE FROM "Document" WHERE id = ANY (ARRAY(
          SELECT unnest(ARRAY(SELECT id FROM "Document" earlier
            WHERE earlier.collection = latest.collection AND earlier.name = latest.name AND earlier.sequence < latest.sequence))
          FROM "Document" latest WHERE latest.id = ANY (${where.id.in}::text[])))`;
    },
    { timeout: STORE_TIMEOUT_MS },
  );
}

/** Makes documents searchable by their words. One that cannot be read or stored fails alone. */
export async function indexWords(batch: Waiting[], language: Language, signal: AbortSignal): Promise<void> {
  const unread = batch.filter((document) => document.language === null);
  const outdated = batch.filter((document) => document.language !== null && document.language !== language);
  const documents = [...outdated, ...(await readNew(unread, signal))];
  if (documents.length === 0) return;
  try {
    await store(documents, language);
  } catch (err) {
    log.warn({ err }, "Could not store a batch of documents. Trying each by itself");
    for (const document of documents)
      await store([document], language).catch((error: unknown) => fail(document, error));
  }
}

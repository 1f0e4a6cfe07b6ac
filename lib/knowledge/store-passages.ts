import type { Transaction } from "../db/client.ts";
import { chunk, type Section } from "./chunk.ts";
import { type Language, searchableText } from "./terms.ts";

const BATCH = 200;
const MAX_TITLE_CHARACTERS = 300;

/** A document's short first line is taken for its title, which says what every passage of it is about. */
function titleOf([first]: readonly Section[]): string {
  const [line = "", ...rest] = (first?.text ?? "")
    .trimStart()
    .slice(0, 2 * MAX_TITLE_CHARACTERS)
    .split("\n");
  return rest.length > 0 && line.length <= MAX_TITLE_CHARACTERS ? line : "";
}

/** Replaces a document's passages. Returns how many it has. */
export async function storePassages(
  tx: Transaction,
  { id, collection, name }: { id: string; collection: string; name: string },
  sections: readonly Section[],
  language: Language,
): Promise<number> {
  await tx.passage.deleteMany({ where: { documentId: id } });
  const passages = chunk(sections);
  const heading = `${name.replace(/\.\w+$/, "")} ${titleOf(sections)}`;
  for (let first = 0; first < passages.length; first += BATCH) {
    const batch = passages.slice(first, first + BATCH);
    await tx.$executeRaw`
      INSERT INTO "Passage" ("documentId", collection, position, page, text, terms, length)
      SELECT ${id}, ${collection}, ${first} + place - 1, nullif(page, 0), text, terms,
        (SELECT coalesce(sum(cardinality(positions)), 0) FROM unnest(terms))
      FROM unnest(${batch.map(({ text }) => text)}::text[], ${batch.map(({ page }) => page ?? 0)}::int[],
          ${batch.map(({ text }) => searchableText(`${heading} ${text}`))}::text[])
        WITH ORDINALITY AS given (text, page, words, place),
        to_tsvector(${language}::regconfig, words) AS terms`;
  }
  return passages.length;
}

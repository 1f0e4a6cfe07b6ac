import { DOCUMENT_TYPES } from "../core/media-types.ts";
import type { Part } from "../core/messages.ts";
import { filesIn, matchPart } from "../core/messages.ts";
import type { Transaction } from "../db/client.ts";
import { db } from "../db/runtime.ts";
import type { Section } from "../files/extract/document.ts";
import { MAX_FILE_BYTES } from "../files/extract/limits.ts";
import type { FileReference } from "../files/shapes.ts";
import { wholeText } from "../files/show-text.ts";
import type { StoredPart } from "./shapes.ts";

/** Every turn sends the files again. Without a bound, a conversation would outgrow a vendor's largest request for good. */
const HISTORY_BYTES = MAX_FILE_BYTES;

/** All files of the last message, and as many earlier ones as there is room for, newest first. */
function filesToSend(messages: readonly StoredPart[][]): string[] {
  const ids: string[] = [];
  let room = HISTORY_BYTES;
  for (const [age, parts] of messages.toReversed().entries()) {
    for (const part of filesIn(parts)) {
      if (age > 0 && part.size > room) continue;
      ids.push(part.id);
      room -= part.size;
    }
  }
  return ids;
}

/** Reads the files of these messages, and returns the function that turns a stored part into one for a model. */
export async function loadParts(messages: readonly StoredPart[][]): Promise<(part: StoredPart) => Part> {
  const ids = filesToSend(messages);
  const select = { id: true, content: true, sections: true };
  const files = ids.length > 0 ? await db().file.findMany({ where: { id: { in: ids } }, select }) : [];
  const load = ({ id, name, mediaType }: FileReference): Part => {
    const file = files.find((each) => each.id === id);
    if (!file) return { type: "text", text: `[The file ${name} was attached here, but is no longer shown to you.]` };
    const data = DOCUMENT_TYPES.includes(mediaType) ? "" : Buffer.from(file.content).toString("base64");
    const sections = file.sections as Section[] | null;
    if (!sections) return { type: "file", name, mediaType, data };
    const extracted = { fileId: id, text: wholeText(name, sections), pages: sections.at(-1)?.page ?? 0 };
    return { type: "file", name, mediaType, data, extracted };
  };
  return (part) => matchPart(part, { text: (text) => text, file: load });
}

/** The parts without their files' content: enough to tell whether a model can read them. */
export async function outlineParts(tx: Transaction, parts: readonly StoredPart[]): Promise<Part[]> {
  const ids = filesIn(parts).map(({ id }) => id);
  const withText =
    ids.length > 0
      ? await tx.$queryRaw<
          { id: string }[]
        >`SELECT id FROM "File" WHERE id = ANY (${ids}::text[]) AND sections IS NOT NULL`
      : [];
  const outline = (part: FileReference): Part => {
    const hasText = withText.some(({ id }) => id === part.id);
    return { ...part, data: "", extracted: hasText ? { fileId: part.id, text: "", pages: 0 } : undefined };
  };
  return parts.map((part) => matchPart(part, { text: (text) => text, file: outline }));
}

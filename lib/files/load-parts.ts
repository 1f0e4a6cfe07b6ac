import type { StoredPart } from "../conversations/shapes.ts";
import type { Part } from "../core/messages.ts";
import { db } from "../db/runtime.ts";
import { MAX_FILE_BYTES } from "./limits.ts";

/** Every turn sends the files again. Without a bound, a conversation would outgrow a vendor's largest request for good. */
const HISTORY_BYTES = MAX_FILE_BYTES;

/** All files of the last message, and as many earlier ones as there is room for, newest first. */
function filesToSend(messages: readonly StoredPart[][]): string[] {
  const ids: string[] = [];
  let room = HISTORY_BYTES;
  for (const [age, parts] of messages.toReversed().entries()) {
    for (const part of parts) {
      if (part.type !== "file" || (age > 0 && part.size > room)) continue;
      ids.push(part.id);
      room -= part.size;
    }
  }
  return ids;
}

/** Reads the files of these messages, and returns the function that turns a stored part into one for a model. */
export async function loadParts(messages: readonly StoredPart[][]): Promise<(part: StoredPart) => Part> {
  const ids = filesToSend(messages);
  const files =
    ids.length > 0 ? await db().file.findMany({ where: { id: { in: ids } }, select: { id: true, content: true } }) : [];
  const contents = new Map(files.map(({ id, content }) => [id, Buffer.from(content).toString("base64")]));
  return (part) => {
    if (part.type === "text") return part;
    const { id, name, mediaType } = part;
    const data = contents.get(id);
    return data === undefined
      ? { type: "text", text: `[The file ${name} was attached here, but is no longer shown to you.]` }
      : { type: "file", name, mediaType, data };
  };
}

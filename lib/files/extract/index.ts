import { detectFormat } from "./detect-format.ts";
import type { Section } from "./document.ts";
import { type ReadDocument, unreadable } from "./document.ts";
import { isPlainText, readText } from "./read-text.ts";
import { readInPool } from "./reader-pool.ts";

/** Plain text up to this size is only decoded, which is too little work to hold anyone up. */
const INLINE_BYTES = 64 * 1024;

/** A document's type and text. Only a PDF may come back without text: some models can read a scan. */
export async function readDocument(name: string, content: Uint8Array): Promise<ReadDocument> {
  const format = detectFormat(name, content);
  const document =
    isPlainText(format) && content.length <= INLINE_BYTES
      ? readText(name, content, format)
      : await readInPool({ name, content, format });
  if (document.sections.length === 0 && format !== "pdf") throw unreadable(name, "is empty: it holds no text.");
  return document;
}

/** The text of a document. Throws `unsupported_input`, naming the file and the cause, when there is none to be had. */
export async function extractSections(name: string, content: Uint8Array): Promise<Section[]> {
  const { sections } = await readDocument(name, content);
  if (sections.length > 0) return sections;
  throw unreadable(name, "has no text, and is probably scanned. Run text recognition (OCR) on it first.");
}

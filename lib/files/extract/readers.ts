import type { Format } from "./detect-format.ts";
import type { Reader } from "./document.ts";

/**
 * The reader of each format. Each is loaded, with its libraries, when a file first needs it.
 *
 * To add a format:
 * 1. Give it a media type in `DOCUMENT_FORMATS`, in `lib/core/media-types.ts`.
 * 2. Write its reader, and list it here. `read-epub.ts` is a short example.
 * 3. Recognise it in `detect-format.ts`, or in `zip.ts` or `compound-file.ts` if it comes in such a container.
 * 4. Add it to `MAKERS` in `e2e/support/formats.ts`, which the tests and the benchmark go through.
 */
export const READERS: Record<Format, () => Promise<Reader>> = {
  pdf: async () => (await import("./read-pdf.ts")).readPdf,
  docx: async () => (await import("./read-docx.ts")).readDocx,
  xlsx: async () => (await import("./read-workbook.ts")).readXlsx,
  pptx: async () => (await import("./read-pptx.ts")).readPptx,
  doc: async () => (await import("./read-doc.ts")).readDoc,
  xls: async () => (await import("./read-workbook.ts")).readXls,
  rtf: async () => (await import("./read-rtf.ts")).readRtf,
  odt: async () => (await import("./read-open-document.ts")).readOdt,
  ods: async () => (await import("./read-workbook.ts")).readOds,
  odp: async () => (await import("./read-open-document.ts")).readOdp,
  epub: async () => (await import("./read-epub.ts")).readEpub,
  eml: async () => (await import("./read-eml.ts")).readEml,
  msg: async () => (await import("./read-msg.ts")).readMsg,
  zip: async () => (await import("./read-zip.ts")).readZip,
  notebook: async () => (await import("./read-notebook.ts")).readNotebook,
  table: async () => (await import("./read-csv.ts")).readCsv,
  html: async () => (await import("./read-html.ts")).readHtml,
  markdown: async () => (await import("./read-text.ts")).readMarkdown,
  json: async () => (await import("./read-text.ts")).readJson,
  text: async () => (await import("./read-text.ts")).readText,
};

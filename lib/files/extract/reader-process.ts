// The entry of a child process that reads one document after another. It is never imported, except for its types.
import { Worker } from "node:worker_threads";
import { isSwitchboardError, messageOf } from "../../core/errors.ts";
import { decodeText } from "./decode-text.ts";
import type { Format } from "./detect-format.ts";
import { type ReadDocument, tidy, unreadable } from "./document.ts";
import { readCsv } from "./read-csv.ts";
import { readHtml } from "./read-html.ts";
import { readOffice } from "./read-office.ts";
import { readPdf } from "./read-pdf.ts";
import { isPlainText, readText } from "./read-text.ts";

export interface Job {
  name: string;
  content: Uint8Array;
  format: Format;
}

export type Reply = { document: ReadDocument } | { refusal: string };

async function read({ name, content, format }: Job): Promise<ReadDocument> {
  if (isPlainText(format)) return readText(name, content, format);
  const tidied = ({ mediaType, sections }: ReadDocument): ReadDocument => ({
    mediaType,
    sections: tidy(name, sections),
  });
  switch (format) {
    case "pdf":
      return tidied({ mediaType: "application/pdf", sections: await readPdf(name, content) });
    case "office":
      return tidied(await readOffice(name, content));
    case "table":
      return tidied({ mediaType: "text/csv", sections: readCsv(decodeText(content)) });
    case "html":
      return tidied({ mediaType: "text/html", sections: readHtml(decodeText(content)) });
  }
}

function refusalOf({ name }: Job, error: unknown): string {
  if (isSwitchboardError(error)) return error.message;
  const cause = messageOf(error).slice(0, 120).replace(/\.$/, "");
  return unreadable(name, `is damaged and cannot be read (${cause}). Save or download it again.`).message;
}

// V8's own limit leaves out buffers, which is where a compressed stream unpacks. A thread keeps watch because
// the main one may be busy, and for the same reason it also notices when the parent has gone.
const WATCH = `setInterval(() => {
  if (process.memoryUsage.rss() > ${Number(process.argv[2])} || process.ppid !== ${process.ppid})
    process.kill(process.pid, "SIGKILL");
}, 50)`;
new Worker(WATCH, { eval: true }).unref();

// Ctrl+C reaches the whole process group, and the parent may still be finishing its work.
process.on("SIGINT", () => {});
process.on("message", async (job: Job) => {
  const reply = await read(job).then(
    (document): Reply => ({ document }),
    (error: unknown): Reply => ({ refusal: refusalOf(job, error) }),
  );
  process.send?.(reply);
});

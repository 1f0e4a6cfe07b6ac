import { EventSourceParserStream } from "eventsource-parser/stream";
import { type ImportReport, MAX_IMPORT_BYTES } from "@/lib/history/import/shapes.ts";
import { openResponse } from "../api/client.ts";

const CUT_OFF = "The connection was lost before the import ended. Import the file again: nothing is added twice.";

export async function importFile(file: File, onReport: (report: ImportReport) => void): Promise<void> {
  if (file.size > MAX_IMPORT_BYTES)
    throw new Error(`"${file.name}" is larger than the limit of 2 GB. Unpack it, and import its conversations files.`);
  const response = await openResponse("POST", "/me/imports", { body: file, headers: { accept: "text/event-stream" } });
  const events = response.body
    ?.pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  for (;;) {
    const event = await events?.read().catch((cause: unknown) => {
      throw new Error(CUT_OFF, { cause });
    });
    if (!event?.value) throw new Error(CUT_OFF);
    const report: ImportReport = JSON.parse(event.value.data);
    onReport(report);
    if (report.done) return;
  }
}

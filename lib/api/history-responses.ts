import { log } from "../core/log.ts";
import { SSE_HEADERS } from "../core/sse.ts";
import type { ImportReport } from "../history/import/shapes.ts";
import { wantsEvents } from "./event-stream.ts";
import { nameParameters } from "./file-response.ts";
import { streamChunks } from "./stream-chunks.ts";

const MEDIA_TYPES = { json: "application/json", md: "text/markdown" };

export function exportResponse(
  title: string,
  extension: "json" | "md",
  chunks: AsyncGenerator<string>,
): Promise<Response> {
  const name = [...title.replace(/[\p{Cc}/\\:*?"<>|]+/gu, " ").trim()].slice(0, 60).join("") || "conversation";
  return streamChunks(chunks, {
    "content-type": `${MEDIA_TYPES[extension]}; charset=utf-8`,
    "content-disposition": `attachment; ${nameParameters(`${name}.${extension}`)}`,
  });
}

/**
 * The last report or, for a client that asks for events, each of them. The import sets the pace and not the client,
 * so it runs to its end and clears up even when nobody listens any more.
 */
export async function importResponse(
  request: Request,
  reports: AsyncGenerator<ImportReport>,
): Promise<Response | ImportReport> {
  // Awaited here, so that a refusal gets its own status.
  let last: ImportReport = (await reports.next()).value;
  if (!wantsEvents(request)) {
    for await (const report of reports) last = report;
    return last;
  }
  let listening = true;
  async function relay(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const send = (event: string, data: object): void => {
      if (listening) controller.enqueue(Buffer.from(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`));
    };
    try {
      send("report", last);
      for await (const report of reports) send("report", report);
    } catch (error) {
      log.error({ err: error }, "An import failed");
    }
    if (listening) controller.close();
  }
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => void relay(controller),
    cancel() {
      listening = false;
    },
  });
  return new Response(body, { headers: SSE_HEADERS });
}

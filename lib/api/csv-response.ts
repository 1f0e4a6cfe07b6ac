import { streamChunks } from "./stream-chunks.ts";

export function csvResponse(name: string, chunks: AsyncGenerator<string>): Promise<Response> {
  return streamChunks(chunks, {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": `attachment; filename="${name}.csv"`,
  });
}

/** Streams a download at the client's pace. The first chunk is awaited here, so that a refusal gets its own status. */
export async function streamChunks(chunks: AsyncGenerator<string>, headers: Record<string, string>): Promise<Response> {
  const first = await chunks.next();
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(Buffer.from(first.value ?? "")),
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
  });
  return new Response(body, {
    headers: { ...headers, "x-content-type-options": "nosniff", "cache-control": "no-store" },
  });
}

import { log } from "../core/log.ts";
import { SSE_HEADERS } from "../core/sse.ts";

/** Well inside the idle timeouts of common proxies. The chat takes a longer silence for a dead connection. */
const HEARTBEAT_MS = 10_000;

const encoder = new TextEncoder();

/** Sends what `produce` yields as fast as it is read, with heartbeats. `onLeave` hears of a reader who left before the end. */
export function sseResponse(
  runId: string,
  produce: (closed: AbortSignal) => AsyncGenerator<string>,
  onLeave?: () => Promise<void>,
): Response {
  const closed = new AbortController();
  const pieces = produce(closed.signal);
  let heartbeat: NodeJS.Timeout;

  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const beat = (): void => controller.enqueue(encoder.encode(":\n\n"));
      // The first one sends the headers, also for a run that has nothing to say yet.
      beat();
      heartbeat = setInterval(() => (controller.desiredSize ?? 0) > 0 && beat(), HEARTBEAT_MS);
    },
    async pull(controller) {
      const next = await pieces.next().catch((err: unknown) => {
        log.warn({ err, runId }, "A subscriber was cut off");
        return { done: true as const };
      });
      if (closed.signal.aborted) return;
      if (!next.done) return controller.enqueue(encoder.encode(next.value));
      clearInterval(heartbeat);
      controller.close();
    },
    async cancel() {
      clearInterval(heartbeat);
      closed.abort();
      await Promise.all([pieces.return(undefined), onLeave?.()]);
    },
  });
  return new Response(body, { headers: SSE_HEADERS });
}

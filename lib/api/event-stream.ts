import { invalidField } from "../core/errors.ts";
import { sseResponse } from "../http/sse-response.ts";
import { followRun } from "../runs/store/follow.ts";
import type { Frame } from "../runs/store/frames.ts";
import type { RunRef } from "../runs/store/view.ts";

function serialise({ id, event }: Frame): string {
  return `id: ${id}\nevent: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`;
}

export function wantsEvents(request: Request): boolean {
  return request.headers.get("accept")?.includes("text/event-stream") ?? false;
}

function lastEventId(request: Request): number {
  const id = request.headers.get("last-event-id") || "0";
  if (!/^\d{1,15}$/.test(id)) throw invalidField("Last-Event-ID", "Use the id of an event of this run.");
  return Number(id);
}

/** Subscribes to a run. Closing the response changes nothing about the run. */
export function eventStream(run: RunRef, request: Request): Response {
  const afterId = lastEventId(request);
  return sseResponse(run.id, async function* (closed) {
    for await (const frames of followRun(run, afterId, closed)) yield frames.map(serialise).join("");
  });
}

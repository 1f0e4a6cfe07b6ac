// Taking a piece of a response through `fetch` costs several times what its token does. So a process with many
// streams hands each one's pieces on a few at a time. One with few streams does not wait at all.

import type { Dispatcher } from "undici";
import { msUntilTick } from "../core/tick.ts";

const MS_PER_STREAM = 2;
const SHORTEST_WAIT_MS = 20;
const LONGEST_WAIT_MS = 100;

/** An interceptor for undici. It leaves alone whatever is not an event stream. */
export function chunkGatherer(): Dispatcher.DispatcherComposeInterceptor {
  const open = new Set<Dispatcher.DispatchHandler>();

  function gathering(handler: Dispatcher.DispatchHandler): Dispatcher.DispatchHandler {
    const gathered: Buffer[] = [];
    let chunks = 0;
    let timer: NodeJS.Timeout | undefined;
    const handOn = (controller: Dispatcher.DispatchController): void => {
      clearTimeout(timer);
      timer = undefined;
      if (gathered.length > 0) handler.onResponseData?.(controller, Buffer.concat(gathered.splice(0)));
    };

    return {
      onRequestStart: (...args) => handler.onRequestStart?.(...args),
      onResponseStart(controller, status, headers, message) {
        if (String(headers["content-type"]).startsWith("text/event-stream")) open.add(handler);
        handler.onResponseStart?.(controller, status, headers, message);
      },
      onResponseData(controller, chunk) {
        gathered.push(chunk);
        // The wait grows from nothing, so that an answer's first words are not held back.
        const waitMs = Math.min(MS_PER_STREAM * Math.min(open.size, chunks++), LONGEST_WAIT_MS);
        if (waitMs < SHORTEST_WAIT_MS || !open.has(handler)) handOn(controller);
        else timer ??= setTimeout(handOn, msUntilTick(waitMs), controller);
      },
      onResponseEnd(controller, trailers) {
        open.delete(handler);
        handOn(controller);
        handler.onResponseEnd?.(controller, trailers);
      },
      onResponseError(controller, error) {
        open.delete(handler);
        if (gathered.length === 0) return handler.onResponseError?.(controller, error);
        handOn(controller);
        // `fetch` drops what is unread at an error, and the last piece may say what the call cost.
        setImmediate(() => handler.onResponseError?.(controller, error));
      },
    };
  }

  return (dispatch) => (options, handler) => dispatch(options, gathering(handler));
}

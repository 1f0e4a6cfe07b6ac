import { createParser } from "eventsource-parser";
import { messageOf, rootCause } from "../core/errors.ts";
import { tryParseJson } from "../core/json.ts";
import { ProviderError } from "./provider-error.ts";
import { vendorError } from "./vendor-errors.ts";

/** What `readEvents` yields for the `[DONE]` that ends some streams. */
export const DONE = Symbol("done");

function broke(error: unknown): never {
  throw new ProviderError("stream_interrupted", `The connection broke in mid-answer: ${messageOf(rootCause(error))}`);
}

/**
 * The JSON payloads of a server-sent event stream. The SDKs make the request but do not read the stream:
 * their readers throw at an error event, and so lose the usage that comes with it or after it.
 */
export async function* readEvents<Event>(response: Response): AsyncGenerator<Event | typeof DONE> {
  const payloads: string[] = [];
  let strayText = "";
  const parser = createParser({
    onEvent: ({ data }) => payloads.push(data),
    onError: ({ line }) => {
      if (strayText.length < 10_000) strayText += line ?? "";
    },
  });
  let count = 0;
  const decoder = new TextDecoder();
  // A reader that is left early stays open until the request's signal aborts, which the loop always does.
  const reader = response.body?.getReader();
  for (let bytes: Uint8Array | undefined = new Uint8Array(); bytes; ) {
    bytes = (await reader?.read().catch(broke))?.value;
    // A server may close without the blank line that ends its last event.
    parser.feed(bytes ? decoder.decode(bytes, { stream: true }) : "\n\n");
    for (const payload of payloads.splice(0)) {
      const event = payload.startsWith("[DONE]") ? DONE : tryParseJson(payload);
      if (event === undefined && payload.trim()) {
        throw new ProviderError("stream_interrupted", `The vendor sent a broken event: ${payload.slice(0, 200)}`);
      }
      count++;
      if (event) yield event as Event | typeof DONE;
    }
  }
  const stray = tryParseJson(strayText) as { error?: unknown } | undefined;
  if (stray?.error) throw vendorError({ body: stray });
  if (count === 0 && strayText) {
    throw new ProviderError(
      "provider_rejected",
      `${response.url} did not answer with an event stream. Check the base URL.`,
    );
  }
}

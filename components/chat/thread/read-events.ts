import { createParser } from "eventsource-parser";
import type { RunEvent } from "@/lib/core/events.ts";

/** The server sends a heartbeat every 10 seconds, so this is two missed ones. */
const SILENCE_MS = 25_000;

interface Reader {
  open(signal: AbortSignal): Promise<Response>;
  /** Hears of everything that arrives. A heartbeat has no events. */
  onEvents(events: RunEvent[], lastId: string | undefined): void;
}

/** Reads one connection to its end. Throws when it breaks, falls silent or is aborted. */
export async function readEvents({ open, onEvents }: Reader, signal: AbortSignal): Promise<void> {
  const connection = new AbortController();
  const close = (): void => connection.abort();
  let silence = setTimeout(close, SILENCE_MS);
  signal.addEventListener("abort", close);

  const events: RunEvent[] = [];
  let lastId: string | undefined;
  const parser = createParser({
    onEvent({ id, data }) {
      events.push(JSON.parse(data));
      lastId = id;
    },
  });

  try {
    const { body } = await open(connection.signal);
    const chunks = body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let chunk = await chunks?.read(); chunk?.value && !signal.aborted; chunk = await chunks?.read()) {
      clearTimeout(silence);
      silence = setTimeout(close, SILENCE_MS);
      parser.feed(chunk.value);
      onEvents(events.splice(0), lastId);
    }
  } finally {
    clearTimeout(silence);
    signal.removeEventListener("abort", close);
    close();
  }
}

import { createParser } from "eventsource-parser";
import type { Side } from "./rig.ts";

export interface Answer {
  tokens: number;
  /** Between two tokens. */
  delayMs: number;
  /** The vendor begins only once this many streams are open. */
  together?: number;
}

export interface Reading {
  /** When each piece of text arrived, in milliseconds after the request. */
  arrivals: number[];
  isWhole: boolean;
}

/** The text of an event in Switchboard's format, the AI SDK's or the vendor's own. */
function textIn(data: string): string {
  const event = data.startsWith("{") ? JSON.parse(data) : {};
  if (event.type === "text.delta") return event.text;
  if (event.type === "text-delta") return event.delta;
  return event.choices?.[0]?.delta?.content ?? "";
}

export async function readStream(side: Side, { tokens, delayMs, together = 0 }: Answer): Promise<Reading> {
  const start = performance.now();
  const arrivals: number[] = [];
  let text = "";
  const parser = createParser({
    onEvent({ data }) {
      const piece = textIn(data);
      if (piece) arrivals.push(performance.now() - start);
      text += piece;
    },
  });
  const { body } = await side.ask(`${tokens} ${delayMs} ${together}`);
  for await (const piece of body?.pipeThrough(new TextDecoderStream()) ?? []) parser.feed(piece);
  return { arrivals, isWhole: text === "tok ".repeat(tokens) };
}

/** Opens this many streams at once, and counts those whose text did not all arrive. */
export async function lostOf(side: Side, streams: number, answer: Answer): Promise<number> {
  const results = await Promise.allSettled(Array.from({ length: streams }, () => readStream(side, answer)));
  return results.filter((result) => result.status === "rejected" || !result.value.isWhole).length;
}

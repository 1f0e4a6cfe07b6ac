import type { Message, Part } from "../core/messages.ts";
import { matchPart } from "../core/messages.ts";
import { estimateTokens } from "../core/usage.ts";

/** A stored question and its answer. */
export interface Exchange {
  messages: Message[];
  /** The stored message that it ends with. None for the one being answered. */
  endId?: string;
}

export interface Piece {
  text: string;
  /** Set when it ends where an exchange does, so that a summary up to here can be stored. */
  endId?: string;
}

const TOOL_CALL_LENGTH = 2000;

export function splitExchanges(history: readonly Message[]): Exchange[] {
  const exchanges: Exchange[] = [];
  for (const message of history) {
    const last = exchanges.at(-1);
    const parentId = message.role === "user" ? message.parentId : undefined;
    if (last && !parentId) last.messages.push(message);
    else {
      if (last) last.endId = parentId;
      exchanges.push({ messages: [message] });
    }
  }
  return exchanges;
}

function transcribe(message: Message): string {
  if (message.role === "user") {
    const words = (part: Part): string =>
      matchPart(part, {
        text: ({ text }) => text,
        file: ({ name, extracted }) => extracted?.text ?? `[File: ${name}]`,
      });
    return `User: ${message.parts.map(words).join("\n")}\n\n`;
  }
  const calls = (message.toolCalls ?? []).map(({ name, arguments: input, result, error }) =>
    `Tool ${name}: ${JSON.stringify({ input, result, error })}`.slice(0, TOOL_CALL_LENGTH),
  );
  return `Assistant: ${[message.text, ...calls].filter(Boolean).join("\n")}\n\n`;
}

function halve(text: string, maxTokens: number): string[] {
  if (estimateTokens(text) <= maxTokens) return [text];
  const middle = Math.floor(text.length / 2);
  const at = middle + Number(/[\udc00-\udfff]/.test(text.charAt(middle)));
  return [text.slice(0, at), text.slice(at)].flatMap((half) => halve(half, maxTokens));
}

/** The exchanges as a transcript, in pieces of at most `maxTokens`. */
export function toPieces(exchanges: readonly Exchange[], maxTokens: number): Piece[] {
  const pieces: Piece[] = [];
  let room = 0;
  for (const { messages, endId } of exchanges) {
    const texts = halve(messages.map(transcribe).join("").toWellFormed(), maxTokens);
    for (const [index, text] of texts.entries()) {
      const size = estimateTokens(text);
      const open = size <= room ? pieces.pop() : undefined;
      room = (open ? room : maxTokens) - size;
      pieces.push({ text: (open?.text ?? "") + text, endId: index === texts.length - 1 ? endId : undefined });
    }
  }
  return pieces;
}

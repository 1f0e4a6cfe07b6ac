import { createHash } from "node:crypto";
import type { Chunk } from "./types.ts";

export class Rejection extends Error {}

export function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Rejection(message);
}

/** Stands in for a vendor's signature over its reasoning. */
export function sign(...signed: unknown[]): string {
  return `sig_${createHash("sha256").update(JSON.stringify(signed)).digest("base64url")}`;
}

export function data(payload: unknown): string {
  return `data: ${JSON.stringify(payload)}\n\n`;
}

export function event(type: string, payload: object = {}): string {
  return `event: ${type}\n${data({ type, ...payload })}`;
}

export function frames(chunks: Chunk[], frame: (text: string) => string): Chunk[] {
  return chunks.map((chunk) => (typeof chunk === "string" ? frame(chunk) : chunk));
}

export function halves(text: string): string[] {
  const middle = Math.ceil(text.length / 2);
  return [text.slice(0, middle), text.slice(middle)];
}

export function textIn(content: string | { text?: string }[] | null | undefined): string {
  return typeof content === "string" ? content : (content ?? []).map((part) => part.text ?? "").join("");
}

export function checkToolNames(names: string[], pattern: RegExp): string[] {
  for (const name of names) demand(pattern.test(name), `Invalid tool name "${name}": it must match ${pattern}.`);
  demand(new Set(names).size === names.length, "Tool names must be unique.");
  return names;
}

export const OPENAI_NAME = /^[a-zA-Z0-9_-]{1,64}$/;
export const OPENAI_REASONING_MODEL = /^(o\d|gpt-[5-9])/;

export function openaiError(message: string, code?: string): object {
  return { error: { message, type: code ?? "invalid_request_error", code: code ?? null } };
}

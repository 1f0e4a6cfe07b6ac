import { createHash } from "node:crypto";
import type { Chunk, Json } from "./types.ts";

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

/** The rules that OpenAI's two APIs share. */
export function checkOpenaiRequest(body: Json, messages: Json[], format: Json, effort: string | undefined) {
  demand(!body.tool_choice || body.tools, "'tool_choice' is only allowed when 'tools' are specified.");
  demand(
    format?.type !== "json_object" || /json/i.test(JSON.stringify(messages)),
    "The messages must contain the word 'json' to use the format 'json_object'.",
  );
  for (const part of messages.flatMap((message) => (Array.isArray(message.content) ? message.content : []))) {
    const file = part.file ?? part;
    if (/file/.test(part.type))
      demand(file.filename && file.file_data?.startsWith("data:application/pdf;base64,"), "Invalid file data.");
    if (/image/.test(part.type)) demand(/^data:image\//.test(part.image_url.url ?? part.image_url), "Invalid image.");
  }
  if (!OPENAI_REASONING_MODEL.test(body.model)) return;
  demand(effort !== "none" || /^gpt-5\.\d/.test(body.model), "Unsupported value: 'none' for this model's effort.");
  demand(body.temperature === undefined || effort === "none", "Unsupported parameter: 'temperature'.");
}

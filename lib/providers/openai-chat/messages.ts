import type { ChatCompletionContentPart, ChatCompletionMessageParam } from "openai/resources/chat/completions";
import { sha256 } from "../../core/digest.ts";
import type { JsonObject } from "../../core/json.ts";
import { type Part, textOf } from "../../core/messages.ts";
import { type AssistantPrompt, currentSteps, dataUrl, isPdf } from "../prompt-parts.ts";
import type { ModelRequest } from "../provider.ts";
import type { Quirks } from "./quirks.ts";

type Message = ChatCompletionMessageParam;

/** What some servers want back with a turn. */
export interface ChatReplay {
  reasoningContent?: string;
  reasoningDetails?: JsonObject[];
  /** For each call, in order. Gemini's signatures are here. */
  extraContent?: unknown[];
}

/** What Gemini accepts in place of a signature, on a call that another model made. */
const UNSIGNED = { google: { thought_signature: "skip_thought_signature_validator" } };

function userPart(part: Part): ChatCompletionContentPart {
  if (part.type === "text") return { type: "text", text: part.text };
  return isPdf(part)
    ? { type: "file", file: { filename: part.name, file_data: dataUrl(part) } }
    : { type: "image_url", image_url: { url: dataUrl(part) } };
}

function userMessage(parts: Part[]): Message {
  // Some servers take only a string.
  return { role: "user", content: parts.every(({ type }) => type === "text") ? textOf(parts) : parts.map(userPart) };
}

function stepMessages(step: AssistantPrompt, isCurrent: boolean, model: string, quirks: Quirks): Message[] {
  const { reasoningContent, reasoningDetails, extraContent } = (step.replay ?? {}) as ChatReplay;
  const idOf = (id: string): string => (quirks.shortCallIds && !/^[a-z\d]{9}$/i.test(id) ? sha256(id).slice(0, 9) : id);
  const lacksSignature = isCurrent && !step.replay && /^(models\/)?gemini-[3-9]/.test(model);
  const calls = step.toolCalls.map(({ id, name, arguments: args }, index) => ({
    id: idOf(id),
    type: "function" as const,
    function: { name, arguments: JSON.stringify(args) },
    extra_content: extraContent?.[index] ?? (lacksSignature && index === 0 ? UNSIGNED : undefined),
  }));
  if (!step.text && calls.length === 0) return [];
  // Other servers need reasoning back within its own turn at most, and some reject an earlier turn's.
  const alwaysBack = quirks.needsReasoningBack || /^deepseek-v4/.test(model);
  const said = {
    role: "assistant" as const,
    content: step.text || null,
    tool_calls: calls.length > 0 ? calls : undefined,
    reasoning_content: alwaysBack ? (reasoningContent ?? "") : isCurrent ? reasoningContent : undefined,
    reasoning_details: reasoningDetails,
  };
  return [
    said,
    ...step.toolCalls.map(({ id, output }): Message => ({ role: "tool", tool_call_id: idOf(id), content: output })),
  ];
}

function withCacheMark(message: Message): Message {
  const parts =
    typeof message.content === "string" ? [{ type: "text", text: message.content }] : (message.content ?? []);
  const at = parts.findLastIndex(({ type }) => type === "text");
  const content = parts.map((part, index) => (index === at ? { ...part, cache_control: { type: "ephemeral" } } : part));
  return { ...message, content } as Message;
}

export function toMessages({ model, instructions, messages: prompt }: ModelRequest, quirks: Quirks): Message[] {
  const current = new Set(currentSteps(prompt));
  const messages: Message[] = instructions ? [{ role: "system", content: instructions }] : [];
  for (const message of prompt) {
    if (message.role === "assistant") {
      messages.push(...stepMessages(message, current.has(message), model, quirks));
      continue;
    }
    if (quirks.needsReplyToResults && messages.at(-1)?.role === "tool") {
      messages.push({ role: "assistant", content: "(interrupted)" });
    }
    messages.push(userMessage(message.parts));
  }
  if (!quirks.marksCacheFor || !new RegExp(quirks.marksCacheFor).test(model)) return messages;
  return messages.map((one) => (one.role === "system" || one === messages.at(-1) ? withCacheMark(one) : one));
}

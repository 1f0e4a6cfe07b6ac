import type Anthropic from "@anthropic-ai/sdk";
import type { Part } from "../../core/messages.ts";
import { type AssistantPrompt, currentSteps, isPdf } from "../prompt-parts.ts";
import type { PromptMessage, PromptToolCall } from "../provider.ts";

type Block = Anthropic.ContentBlockParam;

export interface AnthropicReplay {
  blocks: Block[];
  /** Where the vendor ran code, so that the next step finds its files. */
  container?: string;
}

export function replayOf(message: PromptMessage | undefined): AnthropicReplay | undefined {
  return message?.role === "assistant" ? (message.replay as AnthropicReplay | undefined) : undefined;
}

function userBlock(part: Part): Block {
  if (part.type === "text") return { type: "text", text: part.text };
  const { data, name, mediaType } = part;
  return isPdf(part)
    ? { type: "document", title: name, source: { type: "base64", media_type: "application/pdf", data } }
    : { type: "image", source: { type: "base64", media_type: mediaType as "image/png", data } };
}

function callBlock({ id, name, arguments: input }: PromptToolCall): Anthropic.ToolUseBlockParam {
  return { type: "tool_use", id, name, input };
}

function resultBlock({ id, output, isError }: PromptToolCall): Block {
  return { type: "tool_result", tool_use_id: id, content: output, is_error: isError };
}

function assistantBlocks(message: AssistantPrompt): Block[] {
  const { text, toolCalls } = message;
  const replay = replayOf(message);
  if (!replay) return [...(text ? [{ type: "text" as const, text }] : []), ...toolCalls.map(callBlock)];
  const waiting = [...toolCalls];
  return replay.blocks
    .filter((block) => block.type !== "text" || block.text.trim())
    .map((block) => {
      const call = block.type === "tool_use" && waiting.shift();
      return call ? { ...block, ...callBlock(call) } : block;
    });
}

/** A call of the vendor's own tools and its result go back together, except that the current turn may await one. */
function pairingRule(prompt: PromptMessage[]): (block: Block) => boolean {
  const blocksOf = (messages: PromptMessage[]): Block[] => messages.flatMap((one) => replayOf(one)?.blocks ?? []);
  const all = blocksOf(prompt);
  const current = new Set(blocksOf(currentSteps(prompt)));
  const called = new Set(all.flatMap((block) => ("id" in block ? block.id : [])));
  const answered = new Set(all.flatMap((block) => ("tool_use_id" in block ? block.tool_use_id : [])));
  return (block) => {
    if (block.type === "server_tool_use") return answered.has(block.id) || current.has(block);
    return !("tool_use_id" in block) || called.has(block.tool_use_id);
  };
}

/** Tool blocks can be rejected in a request that defines no tools, so there the calls are told in words. */
export function narrateCalls(prompt: PromptMessage[]): PromptMessage[] {
  const narrated = prompt.map((message): PromptMessage => {
    if (message.role === "user" || message.toolCalls.length === 0) return message;
    const told = message.toolCalls.map(
      (call) =>
        `[The tool ${call.name} was called with ${JSON.stringify(call.arguments)} and ${call.isError ? "failed" : "returned"}: ${call.output}]`,
    );
    return { role: "assistant", text: [message.text, ...told].filter(Boolean).join("\n\n"), toolCalls: [] };
  });
  const endsOnResults = narrated.at(-1) !== prompt.at(-1);
  return endsOnResults ? [...narrated, { role: "user", parts: [{ type: "text", text: "Continue." }] }] : narrated;
}

export function toMessages(prompt: PromptMessage[]): Anthropic.MessageParam[] {
  const messages: { role: "user" | "assistant"; content: Block[] }[] = [];
  const isPaired = pairingRule(prompt);
  const add = (role: "user" | "assistant", content: Block[]): void => {
    const last = messages.at(-1);
    if (last?.role === role) last.content.push(...content);
    else if (content.length > 0) messages.push({ role, content });
  };
  for (const message of prompt) {
    if (message.role === "user") add("user", message.parts.map(userBlock));
    else {
      add("assistant", assistantBlocks(message).filter(isPaired));
      add("user", message.toolCalls.map(resultBlock));
    }
  }
  return messages;
}

import type { ResponseCreateParamsStreaming, ResponseInputItem } from "openai/resources/responses/responses";
import { isOpenaiReasoningModel } from "../openai-models.ts";
import type { ModelRequest, PromptMessage, PromptToolCall } from "../provider.ts";

/** The API rejects a lower `max_output_tokens`. */
const MIN_OUTPUT_TOKENS = 16;

function callItem({ id, name, arguments: args }: PromptToolCall): ResponseInputItem {
  return { type: "function_call", call_id: id, name, arguments: JSON.stringify(args) };
}

/** The turn's own items, with the calls under the ids that their outputs carry. */
function replayedItems(items: ResponseInputItem[], calls: PromptToolCall[]): ResponseInputItem[] {
  const waiting = [...calls];
  // A reasoning item is rejected without the item that followed it, and unusable without its content.
  return items
    .slice(0, items.findLastIndex((item) => item.type !== "reasoning") + 1)
    .filter((item) => item.type !== "reasoning" || item.encrypted_content)
    .map((item) => {
      const call = item.type === "function_call" && waiting.shift();
      return call ? ({ ...item, ...callItem(call) } as ResponseInputItem) : item;
    });
}

function toItems(message: PromptMessage): ResponseInputItem[] {
  if (message.role === "user") {
    return [
      {
        role: "user",
        content: message.parts
          .filter((part) => part.type === "text")
          .map((part) => ({ type: "input_text", text: part.text })),
      },
    ];
  }
  const { text, toolCalls, replay } = message;
  const said: ResponseInputItem[] = replay
    ? replayedItems(replay as ResponseInputItem[], toolCalls)
    : [...(text ? [{ role: "assistant" as const, content: text }] : []), ...toolCalls.map(callItem)];
  return [
    ...said,
    ...toolCalls.map(({ id, output }): ResponseInputItem => ({ type: "function_call_output", call_id: id, output })),
  ];
}

export function buildRequest(request: ModelRequest): ResponseCreateParamsStreaming {
  const { model, instructions, messages, tools, maxTokens, temperature, thinking } = request;
  return {
    model,
    stream: true,
    store: false,
    instructions: instructions || undefined,
    input: messages.flatMap(toItems),
    tools: tools.length > 0 ? tools.map((tool) => ({ type: "function", ...tool, strict: false })) : undefined,
    max_output_tokens: maxTokens && Math.max(maxTokens, MIN_OUTPUT_TOKENS),
    ...(isOpenaiReasoningModel(model)
      ? {
          include: ["reasoning.encrypted_content"],
          ...(thinking && thinking !== "none" && { reasoning: { effort: thinking, summary: "auto" } }),
        }
      : { temperature }),
  };
}

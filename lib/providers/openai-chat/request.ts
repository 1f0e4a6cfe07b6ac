import type {
  ChatCompletionCreateParamsStreaming,
  ChatCompletionMessageParam,
} from "openai/resources/chat/completions";
import { textOf } from "../../core/messages.ts";
import { isOpenaiReasoningModel } from "../openai-models.ts";
import type { ModelRequest, PromptMessage } from "../provider.ts";

function toMessages(message: PromptMessage): ChatCompletionMessageParam[] {
  if (message.role === "user") return [{ role: "user", content: textOf(message.parts) }];
  const { text, toolCalls } = message;
  if (toolCalls.length === 0) return [{ role: "assistant", content: text }];
  return [
    {
      role: "assistant",
      content: text || null,
      tool_calls: toolCalls.map(({ id, name, arguments: args }) => ({
        id,
        type: "function",
        function: { name, arguments: JSON.stringify(args) },
      })),
    },
    ...toolCalls.map(({ id, output }) => ({ role: "tool" as const, tool_call_id: id, content: output })),
  ];
}

export function buildRequest(request: ModelRequest): ChatCompletionCreateParamsStreaming {
  const { model, instructions, messages, tools, maxTokens, temperature, thinking } = request;
  return {
    model,
    stream: true,
    stream_options: { include_usage: true },
    messages: [
      ...(instructions ? [{ role: "system" as const, content: instructions }] : []),
      ...messages.flatMap(toMessages),
    ],
    tools: tools.length > 0 ? tools.map((tool) => ({ type: "function", function: { ...tool } })) : undefined,
    ...(isOpenaiReasoningModel(model)
      ? { max_completion_tokens: maxTokens, reasoning_effort: thinking === "none" ? undefined : thinking }
      : { max_tokens: maxTokens, temperature }),
  };
}

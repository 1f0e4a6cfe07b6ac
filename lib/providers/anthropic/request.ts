import type Anthropic from "@anthropic-ai/sdk";
import type { Effort, ModelRequest, PromptMessage, PromptToolCall } from "../provider.ts";

type Block = Anthropic.ContentBlockParam;
/** The SDK no longer lists `temperature`, which models up to 4.6 still take. */
type Params = Anthropic.MessageCreateParamsStreaming & { temperature?: number };

const MIN_THINKING_BUDGET = 1024;
const THINKING_BUDGETS: Record<Effort, number> = { none: 0, low: 2048, medium: 6000, high: 12_000 };

/** The version in a model's name, as in 4.5. A name without one is taken for a current model. */
function versionOf(model: string): number {
  const match = /claude-(?:[a-z]+-)?(\d)(?:[-.](\d)(?!\d))?/.exec(model);
  return match ? Number(`${match[1]}.${match[2] ?? 0}`) : Number.POSITIVE_INFINITY;
}

/** The API requires `max_tokens`, and older models reject a high one. */
function defaultMaxTokens(version: number): number {
  if (version < 3.5) return 4096;
  return version < 3.7 ? 8192 : 16_384;
}

function callBlock({ id, name, arguments: input }: PromptToolCall): Anthropic.ToolUseBlockParam {
  return { type: "tool_use", id, name, input };
}

function assistantBlocks({ text, toolCalls, replay }: Extract<PromptMessage, { role: "assistant" }>): Block[] {
  if (!replay) return [...(text ? [{ type: "text" as const, text }] : []), ...toolCalls.map(callBlock)];
  const waiting = [...toolCalls];
  return (replay as Block[])
    .filter((block) => block.type !== "text" || block.text.trim())
    .map((block) => {
      const call = block.type === "tool_use" && waiting.shift();
      return call ? { ...block, ...callBlock(call) } : block;
    });
}

function toMessages(prompt: PromptMessage[]): Anthropic.MessageParam[] {
  const messages: { role: "user" | "assistant"; content: Block[] }[] = [];
  const add = (role: "user" | "assistant", content: Block[]): void => {
    const last = messages.at(-1);
    if (last?.role === role) last.content.push(...content);
    else if (content.length > 0) messages.push({ role, content });
  };
  for (const message of prompt) {
    if (message.role === "user") {
      add(
        "user",
        message.parts.filter((part) => part.type === "text"),
      );
      continue;
    }
    add("assistant", assistantBlocks(message));
    const results = message.toolCalls.map(
      ({ id, output, isError }): Block => ({
        type: "tool_result",
        tool_use_id: id,
        content: output,
        is_error: isError,
      }),
    );
    if (results.length > 0) add("user", results);
  }
  return messages;
}

/** Thinking and temperature exclude each other, and which form of each is accepted depends on the version. */
function generation(
  { thinking = "none", temperature }: ModelRequest,
  version: number,
  maxTokens: number,
): Partial<Params> {
  if (thinking !== "none" && version >= 4.6) {
    return { thinking: { type: "adaptive", display: "summarized" }, output_config: { effort: thinking } };
  }
  const budget = Math.min(THINKING_BUDGETS[thinking], Math.floor(maxTokens * 0.75));
  if (version >= 3.7 && budget >= MIN_THINKING_BUDGET) return { thinking: { type: "enabled", budget_tokens: budget } };
  return version <= 4.6 && temperature !== undefined ? { temperature: Math.min(temperature, 1) } : {};
}

export function buildRequest(request: ModelRequest): Params {
  const { model, instructions, messages, tools } = request;
  const version = versionOf(model);
  const maxTokens = request.maxTokens ?? defaultMaxTokens(version);
  return {
    model,
    stream: true,
    max_tokens: maxTokens,
    system: instructions || undefined,
    messages: toMessages(messages),
    ...(tools.length > 0 && {
      tools: tools.map(({ name, description, parameters }) => ({
        name,
        description,
        input_schema: { ...parameters, type: "object" },
      })),
    }),
    ...generation(request, version, maxTokens),
  };
}

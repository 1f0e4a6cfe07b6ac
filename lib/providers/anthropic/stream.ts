import type Anthropic from "@anthropic-ai/sdk";
import { tryParseJson } from "../../core/json.ts";
import type { ProviderEvent } from "../provider.ts";
import { DONE, readEvents } from "../read-events.ts";
import { vendorError } from "../vendor-errors.ts";

type StreamEvent = Anthropic.RawMessageStreamEvent | { type: "error" } | { type: "ping" };

interface OpenBlock {
  block: Anthropic.ContentBlock;
  json: string;
}

const REASONS: Partial<Record<Anthropic.StopReason, "length" | "content_filter">> = {
  max_tokens: "length",
  model_context_window_exceeded: "length",
  refusal: "content_filter",
};

function usageEvent(usage: Partial<Anthropic.Usage>): ProviderEvent {
  const cachedTokens = usage.cache_read_input_tokens ?? 0;
  const cacheWriteTokens = usage.cache_creation_input_tokens ?? 0;
  return {
    type: "usage",
    usage: {
      inputTokens: (usage.input_tokens ?? 0) + cachedTokens + cacheWriteTokens,
      outputTokens: usage.output_tokens ?? 0,
      reasoningTokens: usage.output_tokens_details?.thinking_tokens ?? 0,
      cachedTokens,
      cacheWriteTokens,
    },
    extras: { longCacheWriteTokens: usage.cache_creation?.ephemeral_1h_input_tokens || undefined },
  };
}

function applyDelta(open: OpenBlock, delta: Anthropic.RawContentBlockDelta): ProviderEvent {
  const { block } = open;
  if (delta.type === "text_delta" && block.type === "text") {
    block.text += delta.text;
    return { type: "text", text: delta.text };
  }
  if (delta.type === "thinking_delta" && block.type === "thinking") {
    block.thinking += delta.thinking;
    return { type: "reasoning", text: delta.thinking };
  }
  if (delta.type === "signature_delta" && block.type === "thinking") block.signature = delta.signature;
  if (delta.type === "input_json_delta") open.json += delta.partial_json;
  return { type: "progress" };
}

function wholeBlock({ block, json }: OpenBlock): Anthropic.ContentBlock {
  return json && "input" in block ? { ...block, input: tryParseJson(json) ?? {} } : block;
}

export async function* readStream(response: Response): AsyncGenerator<ProviderEvent> {
  const blocks = new Map<number, OpenBlock>();
  let usage: Partial<Anthropic.Usage> = {};
  let stopReason: Anthropic.StopReason | null = null;

  for await (const event of readEvents<StreamEvent>(response)) {
    if (event === DONE) continue;
    switch (event.type) {
      case "message_start":
        usage = event.message.usage ?? {};
        yield usageEvent(usage);
        break;
      case "content_block_start": {
        const block = event.content_block;
        blocks.set(event.index, { block, json: "" });
        if (block.type === "text") yield { type: "text", text: block.text };
        if (block.type === "thinking") yield { type: "reasoning", text: block.thinking };
        break;
      }
      case "content_block_delta": {
        const open = blocks.get(event.index);
        if (open) yield applyDelta(open, event.delta);
        break;
      }
      case "message_delta":
        // The counts are cumulative, and one that is null or absent keeps its earlier value.
        usage = {
          ...usage,
          ...Object.fromEntries(Object.entries(event.usage ?? {}).filter(([, count]) => count !== null)),
        };
        stopReason = event.delta.stop_reason ?? stopReason;
        yield usageEvent(usage);
        break;
      case "error":
        throw vendorError({ body: event });
      default:
        yield { type: "progress" };
    }
  }

  if (!stopReason) return;
  for (const { block, json } of blocks.values()) {
    if (block.type !== "tool_use") continue;
    yield { type: "tool_call", id: block.id, name: block.name, arguments: json || JSON.stringify(block.input ?? {}) };
  }
  yield { type: "finish", reason: REASONS[stopReason] ?? "stop", replay: [...blocks.values()].map(wholeBlock) };
}

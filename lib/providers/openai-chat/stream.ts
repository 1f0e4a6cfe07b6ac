import type { ChatCompletionChunk } from "openai/resources/chat/completions";
import type { CompletionUsage } from "openai/resources/completions";
import type { Usage } from "../../core/usage.ts";
import type { ProviderEvent } from "../provider.ts";
import { DONE, readEvents } from "../read-events.ts";
import { vendorError } from "../vendor-errors.ts";

/** OpenAI's chunk, with what compatible servers add to it. */
interface Chunk {
  choices?: { delta?: Delta; finish_reason?: string | null }[];
  usage?: CompletionUsage | null;
  error?: unknown;
}

interface Delta extends ChatCompletionChunk.Choice.Delta {
  reasoning?: string | null;
  reasoning_content?: string | null;
}

interface PendingCall {
  index?: number;
  id?: string;
  name: string;
  arguments: string;
}

function toUsage(usage: CompletionUsage): Usage {
  return {
    inputTokens: usage.prompt_tokens ?? 0,
    outputTokens: usage.completion_tokens ?? 0,
    reasoningTokens: usage.completion_tokens_details?.reasoning_tokens ?? 0,
    cachedTokens: usage.prompt_tokens_details?.cached_tokens ?? 0,
    cacheWriteTokens: usage.prompt_tokens_details?.cache_write_tokens ?? 0,
  };
}

/** A fragment extends the latest call at its index, unless it names a function under a new id. */
function addFragment(
  calls: PendingCall[],
  { index, id, function: part }: ChatCompletionChunk.Choice.Delta.ToolCall,
): void {
  let call = calls.findLast((candidate) => index === undefined || candidate.index === index);
  if (!call || (id && call.id && id !== call.id && part?.name)) {
    call = { index, name: "", arguments: "" };
    calls.push(call);
  }
  call.id ||= id;
  call.name ||= part?.name ?? "";
  call.arguments += part?.arguments ?? "";
}

export async function* readStream(response: Response): AsyncGenerator<ProviderEvent> {
  const calls: PendingCall[] = [];
  let vendorReason: string | undefined;
  let refused = false;

  for await (const chunk of readEvents<Chunk>(response)) {
    if (chunk === DONE) {
      // Some servers never send a finish reason.
      vendorReason ??= "stop";
      continue;
    }
    const { delta = {}, finish_reason } = chunk.choices?.[0] ?? {};
    const reasoning = delta.reasoning_content || delta.reasoning;
    const text = delta.content || delta.refusal;
    if (reasoning) yield { type: "reasoning", text: reasoning };
    yield text ? { type: "text", text } : { type: "progress" };
    refused ||= Boolean(delta.refusal);
    for (const fragment of delta.tool_calls ?? []) addFragment(calls, fragment);
    vendorReason = finish_reason || vendorReason;
    if (chunk.usage) yield { type: "usage", usage: toUsage(chunk.usage) };
    if (chunk.error) throw vendorError({ body: chunk });
  }

  if (!vendorReason) return;
  for (const { id, name, arguments: args } of calls) yield { type: "tool_call", id, name, arguments: args };
  const filtered = refused || vendorReason === "content_filter";
  yield { type: "finish", reason: filtered ? "content_filter" : vendorReason === "length" ? "length" : "stop" };
}

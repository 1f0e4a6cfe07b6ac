import type { JsonObject } from "../core/json.ts";
import type { Part } from "../core/messages.ts";
import type { Price } from "../core/price.ts";
import type { Annotation, FinishReason, ProviderToolCall } from "../core/run.ts";
import type { Extras, Usage } from "../core/usage.ts";

export interface PromptToolCall {
  id: string;
  name: string;
  arguments: JsonObject;
  /** The result, or the error, as the text that the model reads. */
  output: string;
  isError: boolean;
}

/**
 * History as every vendor accepts it: it starts with the user, no turn is empty, each call has its output,
 * and ids and names are valid. `replay` is the adapter's own data, present only where it may be sent back.
 */
export type PromptMessage =
  { role: "user"; parts: Part[] } | { role: "assistant"; text: string; toolCalls: PromptToolCall[]; replay?: unknown };

export interface ToolSpec {
  name: string;
  description: string;
  parameters: JsonObject;
}

export type Effort = "none" | "low" | "medium" | "high";

export interface ModelRequest {
  /** The vendor's id for the model. */
  model: string;
  instructions: string;
  messages: PromptMessage[];
  tools: ToolSpec[];
  maxTokens?: number;
  temperature?: number;
  thinking?: Effort;
  signal: AbortSignal;
}

export type ProviderEvent =
  | { type: "text" | "reasoning"; text: string }
  /** A call's arguments are the model's JSON text, complete or not. */
  | { type: "tool_call"; id?: string; name: string; arguments: string }
  | { type: "provider_tool_call"; call: ProviderToolCall }
  | { type: "annotation"; annotation: Annotation }
  /** The last report wins. */
  | { type: "usage"; usage: Usage; extras?: Extras }
  /** The vendor is working but has nothing to show yet, as while it writes a long tool call. */
  | { type: "progress" }
  /** `replay` comes back on this turn's `PromptMessage`. A stream that ends without this event was cut off. */
  | { type: "finish"; reason: Exclude<FinishReason, "error">; replay?: unknown };

/** One vendor's wire format. It makes one attempt and throws `ProviderError`; the loop does the retrying. */
export interface Provider {
  stream(request: ModelRequest): AsyncIterable<ProviderEvent>;
  /** The vendor's ids for the models that this key can use. */
  listModels?(signal: AbortSignal): Promise<string[]>;
}

export interface Connection {
  baseUrl: string;
  apiKey?: string;
  headers?: Record<string, string>;
}

/** A model ready to be called. */
export interface Model {
  key: string;
  name: string;
  providerKey: string;
  provider: Provider;
  price: Price | null;
  contextWindow?: number;
  maxOutputTokens?: number;
  /** How long the vendor may stay silent before the attempt is given up. */
  timeoutMs?: number;
}

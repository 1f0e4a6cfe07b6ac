import type { Middleware } from "../agents/middleware.ts";
import type { Result } from "../agents/result.ts";
import type { Variables } from "../agents/variables.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { JsonObject } from "../core/json.ts";
import { type Message, userMessage } from "../core/messages.ts";
import type { ProviderToolName } from "../providers/capabilities.ts";
import type { Infer, SchemaSource } from "../schemas/compile-schema.ts";
import { type Definition, mergeDefinitions } from "./definition.ts";
import { type MediaSource, messageWith } from "./media.ts";
import { completed } from "./run-error.ts";
import { type Listening, runLocally } from "./run-locally.ts";
import { RunStream } from "./stream.ts";
import type { ToolSource } from "./tool.ts";

/** An earlier message: in short, or as an agent's `history` holds it. */
export type HistoryMessage = Message | { role: "user" | "assistant"; content: string };

interface Request extends Definition {
  history?: Message[];
  prompt?: { text: string; media: MediaSource[] };
  signal?: AbortSignal;
}

function toMessage(message: HistoryMessage): Message {
  // Plain JavaScript can pass any role, and a system message must not be taken for the assistant's.
  const role: string = message.role;
  if (role !== "user" && role !== "assistant") {
    const help = "A system message goes in instructions().";
    throw new SwitchboardError("invalid", `withMessages() takes the roles user and assistant, not "${role}". ${help}`);
  }
  if (!("content" in message)) return message;
  if (typeof message.content !== "string")
    throw new SwitchboardError("invalid", "In withMessages(), a message's content must be a string.");
  return message.role === "user" ? userMessage(message.content) : { role: "assistant", text: message.content };
}

/** A call with no agent. Each method returns a new builder, so one can be the start of many requests. */
export class RequestBuilder<Structured = unknown> {
  private readonly request: Request;

  constructor(request: Request) {
    this.request = request;
  }

  private with<Next = Structured>(changes: Request): RequestBuilder<Next> {
    return new RequestBuilder(mergeDefinitions(this.request, changes));
  }

  instructions(instructions: string): RequestBuilder<Structured> {
    return this.with({ instructions });
  }

  message(text: string, ...media: MediaSource[]): RequestBuilder<Structured> {
    return this.with({ prompt: { text, media } });
  }

  withMessages(history: readonly HistoryMessage[]): RequestBuilder<Structured> {
    return this.with({ history: history.map(toMessage) });
  }

  withMaxTokens(maxTokens: number): RequestBuilder<Structured> {
    return this.with({ maxTokens });
  }

  withMaxSteps(maxSteps: number): RequestBuilder<Structured> {
    return this.with({ maxSteps });
  }

  withTemperature(temperature: number): RequestBuilder<Structured> {
    return this.with({ temperature });
  }

  withThinking(thinking: Definition["thinking"] = true): RequestBuilder<Structured> {
    return this.with({ thinking });
  }

  withSchema<Source extends SchemaSource>(schema: Source): RequestBuilder<Infer<Source>> {
    return this.with({ schema });
  }

  usingAutoMode(): RequestBuilder<Structured> {
    return this.with({ schemaMode: "auto" });
  }

  usingNativeMode(): RequestBuilder<Structured> {
    return this.with({ schemaMode: "native" });
  }

  /** With no schema, it asks for any JSON object. */
  usingJsonMode(): RequestBuilder<Structured> {
    return this.with({ schemaMode: "json", schema: this.request.schema ?? { type: "object" } });
  }

  withTools(tools: readonly ToolSource[]): RequestBuilder<Structured> {
    return this.with({ tools });
  }

  withProviderTools(providerTools: ProviderToolName[]): RequestBuilder<Structured> {
    return this.with({ providerTools });
  }

  withProviderOptions(providerOptions: JsonObject): RequestBuilder<Structured> {
    return this.with({ providerOptions });
  }

  /** The tools of one step run at the same time unless this is false. */
  withConcurrent(concurrent = true): RequestBuilder<Structured> {
    return this.with({ concurrent });
  }

  withVariables(variables: Variables): RequestBuilder<Structured> {
    return this.with({ variables });
  }

  withMeta(metadata: Record<string, unknown>): RequestBuilder<Structured> {
    return this.with({ metadata });
  }

  withMiddleware(middlewares: readonly Middleware[]): RequestBuilder<Structured> {
    return this.with({ middlewares: [...(this.request.middlewares ?? []), ...middlewares] });
  }

  /** How long the vendor may stay silent. For a limit on the whole run, use `withSignal(AbortSignal.timeout(ms))`. */
  withTimeout(timeoutMs: number): RequestBuilder<Structured> {
    return this.with({ timeoutMs });
  }

  withRetry(maxRetries: number): RequestBuilder<Structured> {
    return this.with({ maxRetries });
  }

  withoutRetry(): RequestBuilder<Structured> {
    return this.withRetry(0);
  }

  withSignal(signal: AbortSignal): RequestBuilder<Structured> {
    return this.with({ signal });
  }

  async asText(): Promise<Result<Structured>> {
    return completed(await this.run({ signal: this.request.signal }));
  }

  async asStructured(): Promise<Result<Structured>> {
    if (!this.request.schema)
      throw new SwitchboardError(
        "invalid",
        "asStructured() needs a schema. Call withSchema() or usingJsonMode() first.",
      );
    return this.asText();
  }

  asStream(): RunStream<Structured> {
    return new RunStream((listening) => this.run(listening), this.request.signal);
  }

  private async run(listening: Listening): Promise<Result> {
    const { history = [], prompt } = this.request;
    const messages = prompt ? [...history, await messageWith(prompt.text, prompt.media)] : history;
    if (messages.at(-1)?.role !== "user")
      throw new SwitchboardError("invalid", "There is nothing to answer. Call message() first.");
    return (await runLocally(this.request, messages, listening)).result;
  }
}

import type { Middleware } from "../agents/middleware.ts";
import type { Result } from "../agents/result.ts";
import type { Variables } from "../agents/variables.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { JsonObject } from "../core/json.ts";
import type { Message } from "../core/messages.ts";
import type { ProviderToolName } from "../providers/capabilities.ts";
import { compileSchema, type Infer, type SchemaSource } from "../schemas/compile-schema.ts";
import type { Channel } from "./broadcast.ts";
import { ANY_OBJECT, type Definition, mergeDefinitions } from "./definition.ts";
import { type HistoryMessage, toMessages } from "./history.ts";
import { type MediaSource, messageWith } from "./media.ts";
import { PendingRun } from "./pending-run.ts";
import { connectedQueue, type QueueSettings } from "./queue.ts";
import type { Listening } from "./run-locally.ts";
import { RunStream } from "./stream.ts";
import type { ToolSource } from "./tool.ts";

interface Request extends Definition {
  history?: Message[];
  prompt?: { text: string; media: MediaSource[] };
  signal?: AbortSignal;
  queue?: QueueSettings;
  channels?: Channel[];
}

/** What a builder's last method gives: the answer, or once it is queued a pending run. */
type Answer<Queued, Structured, Direct> = Queued extends true ? Promise<PendingRun<Structured>> : Direct;

/** A call with no agent. Each method returns a new builder, so one can be the start of many requests. */
export class RequestBuilder<Structured = unknown, Queued extends boolean = false> {
  private readonly request: Request;

  constructor(request: Request) {
    this.request = request;
  }

  private with<Next = this>(changes: Request): Next {
    return new RequestBuilder(mergeDefinitions(this.request, changes)) as Next;
  }

  instructions(instructions: string): this {
    return this.with({ instructions });
  }

  /** Media comes from `Media.fromPath`, `fromUrl` or `fromBytes`. */
  message(text: string, ...media: MediaSource[]): this {
    return this.with({ prompt: { text, media } });
  }

  withMessages(history: readonly HistoryMessage[]): this {
    return this.with({ history: toMessages(history) });
  }

  withMaxTokens(maxTokens: number): this {
    return this.with({ maxTokens });
  }

  withMaxSteps(maxSteps: number): this {
    return this.with({ maxSteps });
  }

  withTemperature(temperature: number): this {
    return this.with({ temperature });
  }

  withThinking(thinking: Definition["thinking"] = true): this {
    return this.with({ thinking });
  }

  /** `strict: false` turns OpenAI's strict mode off. The answer is still checked. */
  withSchema<Source extends SchemaSource>(
    schema: Source,
    { strict }: { strict?: boolean } = {},
  ): RequestBuilder<Infer<Source>, Queued> {
    return this.with({ schema, strict });
  }

  usingAutoMode(): this {
    return this.with({ schemaMode: "auto" });
  }

  usingNativeMode(): this {
    return this.with({ schemaMode: "native" });
  }

  /** With no schema, it asks for any JSON object. */
  usingJsonMode(): this {
    return this.with({ schemaMode: "json", schema: this.request.schema ?? ANY_OBJECT });
  }

  withTools(tools: readonly ToolSource[]): this {
    return this.with({ tools });
  }

  withProviderTools(providerTools: ProviderToolName[]): this {
    return this.with({ providerTools });
  }

  withProviderOptions(providerOptions: JsonObject): this {
    return this.with({ providerOptions });
  }

  /** The tools of one step run at the same time unless this is false. */
  withConcurrent(concurrent = true): this {
    return this.with({ concurrent });
  }

  withVariables(variables: Variables): this {
    return this.with({ variables });
  }

  withMeta(metadata: Record<string, unknown>): this {
    return this.with({ metadata });
  }

  withMiddleware(middlewares: readonly Middleware[]): this {
    return this.with({ middlewares: [...(this.request.middlewares ?? []), ...middlewares] });
  }

  /** How long the vendor may stay silent. For a limit on the whole run, use `withSignal(AbortSignal.timeout(ms))`. */
  withTimeout(timeoutMs: number): this {
    return this.with({ timeoutMs });
  }

  withRetry(maxRetries: number): this {
    return this.with({ maxRetries });
  }

  withoutRetry(): this {
    return this.withRetry(0);
  }

  withSignal(signal: AbortSignal): this {
    return this.with({ signal });
  }

  /** Sends the run's events to a WebSocket or the like, each as JSON text. */
  broadcastOn(channel: Channel): this {
    return this.with({ channels: [...(this.request.channels ?? []), channel] });
  }

  /**
   * Leaves the request to a worker, through the database of `connect()`. With no worker on that queue, it warns and waits.
   *
   * The worker uses the workspace's provider with the same address or preset as this `llm`, at the workspace's prices,
   * so your key is not stored. Tools, middleware and custom providers must be in the workers' config file, and
   * `connect({ config })` must be given it. A Zod schema's refinements and transforms are applied in this process,
   * with no correction.
   */
  queue(name?: string, settings: Omit<QueueSettings, "name"> = {}): RequestBuilder<Structured, true> {
    return this.with({ queue: { ...this.request.queue, ...settings, name: name ?? this.request.queue?.name } });
  }

  withQueueDelay(delaySeconds: number): RequestBuilder<Structured, true> {
    return this.queue(undefined, { delaySeconds });
  }

  withQueueTries(tries: number): RequestBuilder<Structured, true> {
    return this.queue(undefined, { tries });
  }

  withQueueBackoff(backoffSeconds: number): RequestBuilder<Structured, true> {
    return this.queue(undefined, { backoffSeconds });
  }

  withQueueTimeout(timeoutSeconds: number): RequestBuilder<Structured, true> {
    return this.queue(undefined, { timeoutSeconds });
  }

  asText(): Answer<Queued, Structured, Promise<Result<Structured>>> {
    return this.unlessQueued(() => this.stream().result());
  }

  asStructured(): Answer<Queued, Structured, Promise<Result<Structured>>> {
    if (this.request.schema) return this.asText();
    const message = "asStructured() needs a schema. Call withSchema() or usingJsonMode() first.";
    return Promise.reject(new SwitchboardError("invalid", message)) as never;
  }

  asStream(): Answer<Queued, Structured, RunStream<Structured>> {
    return this.unlessQueued(() => this.stream());
  }

  private unlessQueued<Direct>(answer: () => Direct): Answer<Queued, Structured, Direct> {
    const { queue } = this.request;
    return (queue ? this.enqueue(queue) : answer()) as Answer<Queued, Structured, Direct>;
  }

  private async messages(): Promise<Message[]> {
    const { history = [], prompt } = this.request;
    const messages = prompt ? [...history, await messageWith(prompt.text, prompt.media)] : history;
    if (messages.at(-1)?.role !== "user")
      throw new SwitchboardError("invalid", "There is nothing to answer. Call message() first.");
    return messages;
  }

  private stream(): RunStream<Structured> {
    const { signal, channels = [] } = this.request;
    const run = async (listening: Listening): Promise<Result> => {
      const { runLocally } = await import("./run-locally.ts");
      return (await runLocally(this.request, await this.messages(), listening)).result;
    };
    const stream = new RunStream<Structured>(run, signal);
    for (const channel of channels) stream.broadcastOn(channel);
    return stream;
  }

  private async enqueue(settings: QueueSettings): Promise<PendingRun<Structured>> {
    const { schema, signal, channels = [] } = this.request;
    signal?.throwIfAborted();
    const handle = await connectedQueue()(this.request, await this.messages(), settings);
    const pending = new PendingRun<Structured>(handle, schema && compileSchema(schema));
    if (signal) pending.cancelOn(signal);
    for (const channel of channels) pending.broadcastOn(channel);
    return pending;
  }
}

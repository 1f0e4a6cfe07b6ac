import { SwitchboardError } from "../core/errors.ts";
import type { JsonObject } from "../core/json.ts";
import { textOf } from "../core/messages.ts";
import type { Price } from "../core/price.ts";
import { warn } from "../core/warn.ts";
import type { Dialect } from "../schemas/dialects.ts";
import { type ChatResponse, type ContentResponse, eventsOfReply } from "./base-provider-reply.ts";
import { BASIC_CAPABILITIES, type Capabilities } from "./capabilities.ts";
import { fetchOrFail } from "./fetch-or-fail.ts";
import { mergeOptions, type OptionRules } from "./merge-options.ts";
import type { EmbeddingRequest, Embeddings, ModelRequest, PromptMessage, Provider, ProviderEvent } from "./provider.ts";
import type { ProviderError } from "./provider-error.ts";
import { DONE, readEvents } from "./read-events.ts";
import { vendorError } from "./vendor-errors.ts";

export type { ChatResponse, ContentResponse };

/** What `chat` is given: a request whose messages also have their text as `content`, whatever their role. */
export interface ChatRequest extends ModelRequest {
  messages: (PromptMessage & { content: string })[];
}

/** `content` is not enumerable, so that a gateway that is sent the messages as they are does not get each text twice. */
function withContent(message: PromptMessage): ChatRequest["messages"][number] {
  const value = message.role === "user" ? textOf(message.parts) : message.text;
  return Object.defineProperty({ ...message, content: value }, "content", { enumerable: false });
}

/**
 * The base of a provider for your own gateway. Implement one method: `chat`, or `stream` if the gateway streams.
 * Either makes one attempt. Retries, fallbacks, timeouts, tools, structured output and cost are handled around it.
 * Add `price`, `capabilities` and a `defaultModel` if you know them.
 * Switchboard does not know your gateway's keys, and so cannot mask them. Keep them out of the errors that you throw.
 *
 * @example
 * class Gateway extends BaseProvider {
 *   override async chat({ model, instructions, messages, signal }: ModelRequest): Promise<ChatResponse> {
 *     const body = JSON.stringify({ model, instructions, messages });
 *     const response = await this.fetch("https://gateway.example.com/chat", { method: "POST", body, signal });
 *     return { text: await response.text() };
 *   }
 * }
 */
export abstract class BaseProvider implements Provider {
  /** The subset of JSON Schema that the gateway accepts. Schemas in a request are already restated in it. */
  readonly dialect: Dialect = "generic";

  /**
   * Answers a request in one piece. Pass `request.signal` on, so that Stop closes the connection.
   * A reply that has neither of the two shapes fails the run.
   */
  chat?(request: ModelRequest): Promise<ChatResponse | ContentResponse>;

  /** The ids of the models on offer. */
  listModels?(signal: AbortSignal): Promise<string[]>;

  /** Makes one vector for each text. */
  embed?(request: EmbeddingRequest): Promise<Embeddings>;

  /** What a model accepts; a request holds nothing else. Default: text, tools and a temperature. */
  capabilities(_model: string): Capabilities {
    return BASIC_CAPABILITIES;
  }

  /** Dollars per million tokens. Default: unknown. */
  price(_model: string): Price | null {
    return null;
  }

  /**
   * Answers a request piece by piece. It must end with a `finish` event, or the answer counts as cut off.
   * By default it gives the result of `chat`.
   */
  async *stream(request: ModelRequest): AsyncIterable<ProviderEvent> {
    if (!this.chat) {
      throw new SwitchboardError("provider_error", `${this.constructor.name} must implement chat() or stream().`);
    }
    const source = `${this.constructor.name}.chat()`;
    let hasReadInstructions = false;
    let { instructions } = request;
    const reply = await this.chat({
      ...request,
      messages: request.messages.map(withContent),
      get instructions() {
        hasReadInstructions = true;
        return instructions;
      },
      set instructions(changed) {
        instructions = changed;
      },
    });
    // Libraries whose replies have `content` put the system prompt among the messages, so a ported provider loses it.
    if (request.instructions && !hasReadInstructions && "content" in Object(reply))
      warn(
        `${source} never read \`request.instructions\`, so the model did not get them. They are not among the messages.`,
      );
    yield* eventsOfReply(reply, source);
  }

  /**
   * `fetch`, through `HTTPS_PROXY` if that is set. A failed connection or an HTTP error is thrown as a
   * `ProviderError` that says whether to retry, and after what wait (`Retry-After`).
   */
  protected fetch(url: string | URL, init?: RequestInit): Promise<Response> {
    return fetchOrFail(url, init);
  }

  /** The JSON payloads of a server-sent event stream, without its `[DONE]`. A broken stream is a `ProviderError`. */
  protected async *events<Event>(response: Response): AsyncGenerator<Event> {
    for await (const event of readEvents<Event>(response)) if (event !== DONE) yield event;
  }

  /** `body` with the request's `providerOptions`, which can change no `fixed` field and raise none of the `limits`. */
  protected withOptions(body: JsonObject, request: ModelRequest, rules: Omit<OptionRules, "maxTokens">): JsonObject {
    return mergeOptions(body, request.providerOptions, { ...rules, maxTokens: request.maxTokens });
  }

  /** The error to throw for a failure that a 200 response reports, such as `{error: {code, message}}`. */
  protected errorFrom(body: unknown): ProviderError {
    return vendorError({ body });
  }
}

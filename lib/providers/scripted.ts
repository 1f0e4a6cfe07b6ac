import type { Price } from "../core/price.ts";
import { BaseProvider, type ChatResponse } from "./base-provider.ts";
import { BASIC_CAPABILITIES, type Capabilities } from "./capabilities.ts";
import type { ModelRequest, ProviderEvent } from "./provider.ts";

type Reply = string | Partial<ChatResponse> | Error;

/** Text, a whole reply, an error to throw, or a function of the request that gives one of those. */
export type ScriptedReply = Reply | ((request: ModelRequest) => Reply | Promise<Reply>);

/** For your own tests: it gives its replies in order, streams them by the word, and keeps what it was asked. */
export class ScriptedProvider extends BaseProvider {
  readonly requests: ModelRequest[] = [];
  private readonly replies: readonly ScriptedReply[];

  constructor(replies: readonly ScriptedReply[]) {
    super();
    this.replies = replies;
  }

  override capabilities(): Capabilities {
    return { ...BASIC_CAPABILITIES, images: true, pdf: true, thinking: true };
  }

  override price(): Price {
    return { input: 0, output: 0 };
  }

  override async chat(request: ModelRequest): Promise<ChatResponse> {
    const next = this.replies[this.requests.push(request) - 1];
    if (next === undefined)
      throw new Error(`The script has ${this.replies.length} replies, and this is request ${this.requests.length}.`);
    const reply = typeof next === "function" ? await next(request) : next;
    if (reply instanceof Error) throw reply;
    return typeof reply === "string" ? { text: reply } : { text: "", ...reply };
  }

  override async *stream(request: ModelRequest): AsyncIterable<ProviderEvent> {
    for await (const event of super.stream(request)) {
      if (event.type === "text") yield* event.text.split(/(?<=\s)/).map((text) => ({ ...event, text }));
      else yield event;
    }
  }
}

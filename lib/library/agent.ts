import type { Hooks } from "../agents/hooks.ts";
import type { Result } from "../agents/result.ts";
import type { Message } from "../core/messages.ts";
import type { Infer, SchemaSource } from "../schemas/compile-schema.ts";
import { checkOptions } from "./check-members.ts";
import type { AcceptedEffort } from "./check-values.ts";
import { definitionOf, subclassOf } from "./class-definition.ts";
import { type Definition, mergeDefinitions } from "./definition.ts";
import { type HistoryMessage, toMessages } from "./history.ts";
import { type MediaSource, messageWith } from "./media.ts";
import { completed } from "./run-error.ts";
import type { Listening } from "./run-locally.ts";
import { RunStream } from "./stream.ts";

/** What an instance can add or override. */
export interface AgentOptions<Inputs = never> extends Definition<Inputs> {
  /** Earlier messages, which are added to the history. */
  messages?: readonly HistoryMessage[];
}

/** What one call can add or override. */
export interface AskOptions<Inputs = never> extends AgentOptions<Inputs> {
  media?: MediaSource[];
  signal?: AbortSignal;
}

export type InputsOf<Class> = Class extends new (overrides?: Definition<infer Inputs>) => unknown ? Inputs : never;
export type StructuredOf<Class> = Class extends { schema: infer Source } ? Infer<Source> : unknown;

/** A class that extends `Agent`. */
export type AgentClass = Omit<typeof Agent, "prototype"> & (new (overrides?: never) => unknown);

type InstanceOf<Class> = Class extends new (overrides?: never) => infer Instance ? Instance : unknown;

/** Nothing, unless a class's second type argument promises what its schema does not give. Boxed so that generic code passes. */
type Agreement<Class> = Class extends {
  schema: infer Source;
  prototype: { say(prompt: string): Promise<{ structured: infer Promised }> };
}
  ? {
      check: unknown extends Infer<Source>
        ? unknown
        : Infer<Source> extends Promised
          ? unknown
          : { "the schema does not give this result type": Promised };
    }
  : { check: unknown };

type EffortOf<Thinking> = Thinking extends { effort: infer Word } ? Word : Extract<Thinking, string>;

/** Nothing, unless the effort is a wrong word. A static member keeps its word only with `as const` or `readonly`. */
type KnownEffort<Class> = Class extends { thinking: infer Thinking }
  ? {
      check: string extends EffortOf<Thinking>
        ? unknown
        : EffortOf<Thinking> extends AcceptedEffort
          ? unknown
          : { "there is no such effort": EffortOf<Thinking> };
    }
  : { check: unknown };

/** A class whose result type and schema agree, and whose effort exists. */
export type Agreeing<Class> = Class & Agreement<Class>["check"] & KnownEffort<Class>["check"];

/**
 * An agent as a class: its static members define it, and an instance is one conversation with it.
 * `Inputs` types what lazy instructions and tools are given, and `Structured` an instance's structured answers.
 *
 * The static members are the fields of `Definition`. The constructor overrides them, and a call's options override both.
 * To look for a forgotten `static`, the class may be constructed once with no arguments.
 *
 * TypeScript cannot compare `Structured` with a static `schema`, so only the static `ask` and `stream` refuse a
 * contradiction. `defineAgent` and `extend` type both from the schema.
 */
export class Agent<Inputs = Record<string, unknown>, Structured = unknown> {
  declare static key?: string;
  declare static displayName?: string;
  declare static role?: string;
  declare static description?: string;
  declare static examples?: string[];
  declare static groups?: string[];
  declare static knowledge?: string[];
  declare static costLimitUsd?: number | string;
  /** Set it on `Agent` itself to give every agent a default. Unset, the model's name picks the vendor. */
  declare static llm?: Definition["llm"];
  declare static model?: string;
  declare static allowedModels?: readonly string[];
  declare static fallbackModels?: string[];
  declare static instructions?: Definition["instructions"];
  declare static tools?: Definition["tools"];
  declare static delegates?: readonly (string | (new (overrides?: never) => unknown))[];
  declare static providerTools?: readonly string[];
  declare static providerOptions?: Definition["providerOptions"];
  declare static temperature?: number;
  /** `true`, or an effort: "none", "low", "medium" or "high". A wrong word fails at the first call; `as const` lets the compiler see it. */
  declare static thinking?: boolean | string | { effort: string };
  declare static schema?: SchemaSource;
  declare static schemaMode?: string;
  declare static strict?: boolean;
  declare static middlewares?: Definition["middlewares"];
  declare static maxTokens?: number;
  declare static maxSteps?: number;

  static onStart?(...args: Parameters<Required<Hooks>["onStart"]>): unknown;
  static onThinking?(...args: Parameters<Required<Hooks>["onThinking"]>): unknown;
  static onToolStart?(...args: Parameters<Required<Hooks>["onToolStart"]>): unknown;
  static onToolEnd?(...args: Parameters<Required<Hooks>["onToolEnd"]>): unknown;
  static onToolError?(...args: Parameters<Required<Hooks>["onToolError"]>): unknown;
  static onComplete?(...args: Parameters<Required<Hooks>["onComplete"]>): unknown;

  /**
   * A subclass with these fields in place of its parent's. TypeScript makes a static member keep the type that it has
   * in the parent (error TS2417), and this has no such rule: it can change the schema, the tools and the inputs.
   * The other way is to annotate the parent's member as `SchemaSource`, `Tools` or `Instructions`.
   */
  static extend<
    Class extends AgentClass,
    Inputs = InputsOf<Class>,
    Source extends SchemaSource | undefined = SchemaOf<Class>,
  >(this: Class, definition: Definition<Inputs> & { schema?: Source }): ExtendedAgent<Class, Inputs, Source> {
    // biome-ignore lint/complexity/noThisInStatic: it is the class being extended, and not `Agent`
    return subclassOf(this as unknown as typeof Agent, definition) as ExtendedAgent<Class, Inputs, Source>;
  }

  /** One question, with no history. */
  static ask<Class extends AgentClass, Source extends SchemaSource>(
    this: Class,
    prompt: string,
    options: AskOptions<InputsOf<Class>> & { schema: Source },
  ): Promise<Result<Infer<Source>>>;
  static ask<Class extends AgentClass>(
    this: Agreeing<Class>,
    prompt: string,
    options?: AskOptions<InputsOf<Class>>,
  ): Promise<Result<StructuredOf<Class>>>;
  static ask(prompt: string, options?: object): unknown {
    return new this().ask(prompt, options);
  }

  static stream<Class extends AgentClass, Source extends SchemaSource>(
    this: Class,
    prompt: string,
    options: AskOptions<InputsOf<Class>> & { schema: Source },
  ): RunStream<Infer<Source>>;
  static stream<Class extends AgentClass>(
    this: Agreeing<Class>,
    prompt: string,
    options?: AskOptions<InputsOf<Class>>,
  ): RunStream<StructuredOf<Class>>;
  static stream(prompt: string, options?: object): unknown {
    return new this().stream(prompt, options);
  }

  /** The conversation so far. A run that fails adds to it only if it had called a tool or written something. */
  history: Message[];
  private readonly overrides: Definition<Inputs>;

  constructor(overrides: AgentOptions<Inputs> = {}) {
    checkOptions(overrides, ["messages"]);
    this.overrides = overrides;
    this.history = toMessages(overrides.messages);
  }

  /**
   * Rejects with `RunFailedError` if the run fails or is stopped. A schema given here types this call's result.
   * In a template string, the result reads as its text.
   */
  ask<Source extends SchemaSource>(
    prompt: string,
    options: AskOptions<Inputs> & { schema: Source },
  ): Promise<Result<Infer<Source>>>;
  ask(prompt: string, options?: AskOptions<Inputs>): Promise<Result<Structured>>;
  async ask(prompt: string, options: AskOptions<Inputs> = {}): Promise<Result> {
    return completed(await this.takeTurn(prompt, options, { signal: options.signal }));
  }

  say<Source extends SchemaSource>(
    prompt: string,
    options: AskOptions<Inputs> & { schema: Source },
  ): Promise<Result<Infer<Source>>>;
  say(prompt: string, options?: AskOptions<Inputs>): Promise<Result<Structured>>;
  say(prompt: string, options?: AskOptions<Inputs>): Promise<Result> {
    return this.ask(prompt, options);
  }

  stream<Source extends SchemaSource>(
    prompt: string,
    options: AskOptions<Inputs> & { schema: Source },
  ): RunStream<Infer<Source>>;
  stream(prompt: string, options?: AskOptions<Inputs>): RunStream<Structured>;
  stream(prompt: string, options: AskOptions<Inputs> = {}): unknown {
    return new RunStream((listening) => this.takeTurn(prompt, options, listening), options.signal);
  }

  private async takeTurn(prompt: string, given: AskOptions<Inputs>, listening: Listening): Promise<Result> {
    checkOptions(given, ["messages", "media", "signal"]);
    const { messages, media, signal, ...options } = given;
    const defined = definitionOf(this.constructor as unknown as AgentClass, this) as unknown as Definition<Inputs>;
    const definition = mergeDefinitions(defined, this.overrides, options);
    const asked = [...toMessages(messages), await messageWith(prompt, media)];
    // Half of the package's files are the loop, so importing the package does not load it.
    const { runLocally } = await import("./run-locally.ts");
    const { result, answer } = await runLocally(definition, [...toMessages(this.history), ...asked], listening);
    if (result.status === "completed" || result.text || result.toolCalls.length > 0)
      this.history.push(...asked, ...answer);
    return result;
  }
}

export type DefinedAgent<Inputs, Source> = Omit<typeof Agent, "prototype"> & { schema: Source } & (new (
    overrides?: AgentOptions<Inputs>,
  ) => Agent<Inputs, Infer<Source>>);

type SchemaOf<Class> = Class extends { schema: infer Source extends SchemaSource } ? Source : undefined;

/** It keeps the members that are the parent's own, and not `Agent`'s. */
export type ExtendedAgent<Class, Inputs, Source> = Omit<Class, keyof typeof Agent | keyof Definition> &
  Omit<typeof Agent, "prototype"> & { schema: Source } & (new (
    overrides?: AgentOptions<Inputs>,
  ) => Agent<Inputs, Infer<Source>> & Omit<InstanceOf<Class>, keyof Agent>);

/** An agent class from an object, with its inputs and structured answers typed from it. */
export function defineAgent<Inputs = Record<string, unknown>, Source extends SchemaSource | undefined = undefined>(
  definition: Definition<Inputs> & { schema?: Source },
): DefinedAgent<Inputs, Source> {
  return subclassOf(Agent, definition) as DefinedAgent<Inputs, Source>;
}

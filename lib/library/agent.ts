import type { Hooks } from "../agents/hooks.ts";
import type { Result } from "../agents/result.ts";
import type { Message } from "../core/messages.ts";
import type { Infer, SchemaSource } from "../schemas/compile-schema.ts";
import { type Definition, mergeDefinitions } from "./definition.ts";
import { type MediaSource, messageWith } from "./media.ts";
import { completed } from "./run-error.ts";
import { type Listening, runLocally } from "./run-locally.ts";
import { RunStream } from "./stream.ts";

/** What one call can add or override. */
export interface AskOptions<Inputs = never> extends Definition<Inputs> {
  media?: MediaSource[];
  signal?: AbortSignal;
}

export type InputsOf<Class> = Class extends new (overrides?: Definition<infer Inputs>) => unknown ? Inputs : never;
export type StructuredOf<Class> = Class extends { schema: infer Source } ? Infer<Source> : unknown;

/** A class that extends `Agent`. */
export type AgentClass = Omit<typeof Agent, "prototype"> & (new (overrides?: never) => unknown);

/** The static members of a class and its ancestors. Hooks stay bound to the class. */
export function definitionOf(agentClass: AgentClass): Definition {
  const fields: Record<string, unknown> = {};
  for (let owner = agentClass; owner && owner !== Function.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      if (["length", "name", "prototype", "ask", "stream"].includes(name)) continue;
      const value = Reflect.get(agentClass, name);
      fields[name] = typeof value === "function" ? value.bind(agentClass) : value;
    }
  }
  // A subclass is another agent, so it does not inherit its parent's key.
  const ownKey = Object.hasOwn(agentClass, "key") ? agentClass.key : undefined;
  const className = (agentClass as unknown as { name: string }).name;
  return { ...fields, key: ownKey ?? (className.replace(/([a-z0-9])([A-Z])/g, "$1-$2").toLowerCase() || undefined) };
}

/**
 * An agent as a class: its static members define it, and an instance is one conversation with it.
 * `Inputs` types what lazy instructions and tools are given, and `Structured` an instance's structured answers.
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
  declare static fallbackModels?: string[];
  declare static instructions?: Definition["instructions"];
  declare static tools?: Definition["tools"];
  declare static delegates?: readonly (string | (new (overrides?: never) => unknown))[];
  declare static providerTools?: readonly string[];
  declare static providerOptions?: Definition["providerOptions"];
  declare static temperature?: number;
  /** `true`, or an effort: "none", "low", "medium" or "high". */
  declare static thinking?: boolean | string | { effort: string };
  declare static schema?: SchemaSource;
  declare static schemaMode?: string;
  declare static middlewares?: Definition["middlewares"];
  declare static maxTokens?: number;
  declare static maxSteps?: number;

  static onStart?(...args: Parameters<Required<Hooks>["onStart"]>): unknown;
  static onThinking?(...args: Parameters<Required<Hooks>["onThinking"]>): unknown;
  static onToolStart?(...args: Parameters<Required<Hooks>["onToolStart"]>): unknown;
  static onToolEnd?(...args: Parameters<Required<Hooks>["onToolEnd"]>): unknown;
  static onToolError?(...args: Parameters<Required<Hooks>["onToolError"]>): unknown;
  static onComplete?(...args: Parameters<Required<Hooks>["onComplete"]>): unknown;

  /** One question, with no history. */
  static ask<Class extends AgentClass>(
    this: Class,
    prompt: string,
    options?: AskOptions<InputsOf<Class>>,
  ): Promise<Result<StructuredOf<Class>>> {
    return (new this() as Agent<InputsOf<Class>, StructuredOf<Class>>).ask(prompt, options);
  }

  static stream<Class extends AgentClass>(
    this: Class,
    prompt: string,
    options?: AskOptions<InputsOf<Class>>,
  ): RunStream<StructuredOf<Class>> {
    return (new this() as Agent<InputsOf<Class>, StructuredOf<Class>>).stream(prompt, options);
  }

  /** The conversation so far. A run that fails adds to it only if it had called a tool or written something. */
  history: Message[] = [];
  private readonly overrides: Definition<Inputs>;

  constructor(overrides: Definition<Inputs> = {}) {
    this.overrides = overrides;
  }

  /** Rejects with `RunFailedError` if the run fails or is stopped. */
  async ask(prompt: string, options: AskOptions<Inputs> = {}): Promise<Result<Structured>> {
    return completed(await this.takeTurn(prompt, options, { signal: options.signal }));
  }

  say(prompt: string, options?: AskOptions<Inputs>): Promise<Result<Structured>> {
    return this.ask(prompt, options);
  }

  stream(prompt: string, options: AskOptions<Inputs> = {}): RunStream<Structured> {
    return new RunStream((listening) => this.takeTurn(prompt, options, listening), options.signal);
  }

  private async takeTurn(
    prompt: string,
    { media, signal, ...options }: AskOptions<Inputs>,
    listening: Listening,
  ): Promise<Result> {
    const defined = definitionOf(this.constructor as unknown as AgentClass) as unknown as Definition<Inputs>;
    const question = await messageWith(prompt, media);
    const { result, answer } = await runLocally(
      mergeDefinitions(defined, this.overrides, options),
      [...this.history, question],
      listening,
    );
    if (result.status === "completed" || result.text || result.toolCalls.length > 0)
      this.history.push(question, ...answer);
    return result;
  }
}

export type DefinedAgent<Inputs, Source> = Omit<typeof Agent, "prototype"> & { schema: Source } & (new (
    overrides?: Definition<Inputs>,
  ) => Agent<Inputs, Infer<Source>>);

/** An agent class from an object, with its inputs and structured answers typed from it. */
export function defineAgent<Inputs = Record<string, unknown>, Source extends SchemaSource | undefined = undefined>(
  definition: Definition<Inputs> & { schema?: Source },
): DefinedAgent<Inputs, Source> {
  // The class has no name, so two of these can never be taken for each other by a key made from it.
  return Object.assign(class extends Agent {}, definition) as unknown as DefinedAgent<Inputs, Source>;
}

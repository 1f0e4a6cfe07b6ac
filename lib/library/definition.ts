import type { Hooks } from "../agents/hooks.ts";
import type { Middleware } from "../agents/middleware.ts";
import type { AgentSettings } from "../agents/settings.ts";
import { settingsOf } from "../agents/settings.ts";
import type { Decision, OutputMode, Task } from "../agents/task.ts";
import { fillVariables, type Variables } from "../agents/variables.ts";
import type { ToolCall } from "../core/messages.ts";
import type { Effort } from "../providers/provider.ts";
import { compileSchema, type SchemaSource } from "../schemas/compile-schema.ts";
import type { AgentClass } from "./agent.ts";
import type { LLM } from "./llm.ts";
import { type ToolSource, toRunnables } from "./tool.ts";

/** A value, or a function of the inputs that is called for each run. */
export type Lazy<Inputs, Value> = Value | ((inputs: Inputs) => Value | Promise<Value>);

/** Everything that code can say about how a run is made. An agent's class, its instance and a call each give some of it. */
export interface Definition<Inputs = never> extends Hooks, AgentSettings {
  /** Names the agent in results and stored conversations. Default: from the class's name. */
  key?: string;
  /** What people see in the chat. */
  displayName?: string;
  role?: string;
  description?: string;
  examples?: string[];
  /** On a server, limits the agent to these groups. */
  groups?: string[];
  /** On a server, the keys of the knowledge bases that it may search. */
  knowledge?: string[];
  /** Limits one run with all its children. */
  costLimitUsd?: number | string;
  llm?: LLM;
  model?: string;
  /** Other models of the same `llm`, which take over on an outage or a rate limit. */
  fallbackModels?: string[];
  instructions?: Lazy<Inputs, string>;
  tools?: Lazy<Inputs, readonly ToolSource[]>;
  /** The agents that it may hand tasks to: classes, and on a server also keys or "*". */
  delegates?: readonly (AgentClass | string)[];
  thinking?: boolean | Effort | { effort: Effort };
  schema?: SchemaSource;
  schemaMode?: OutputMode;
  middlewares?: readonly Middleware[];
  /** Retries of a failed vendor call. Default 2. */
  maxRetries?: number;
  /** How long the vendor may stay silent. */
  timeoutMs?: number;
  /** False runs the tools of a step one after the other. */
  concurrent?: boolean;
  /** Values for `{name}` in the instructions. */
  variables?: Variables;
  /** Passed to tools, middleware and hooks. */
  metadata?: Record<string, unknown>;
  inputs?: Inputs;
  /** Decides calls that need approval. In a script without it, they are denied. */
  approve?(call: ToolCall): boolean | Promise<boolean>;
}

/** Later layers win. Variables, metadata and inputs are merged, and `undefined` overrides nothing. */
export function mergeDefinitions<Inputs>(...layers: Definition<Inputs>[]): Definition<Inputs> {
  const given = layers.flatMap((layer) => Object.entries(layer).filter(([, value]) => value !== undefined));
  const merged = (field: "variables" | "metadata" | "inputs") =>
    Object.assign({}, ...layers.map((layer) => layer[field]));
  return {
    ...Object.fromEntries(given),
    variables: merged("variables"),
    metadata: merged("metadata"),
    inputs: merged("inputs"),
  };
}

export function effortOf({ thinking }: Pick<Definition, "thinking">): Effort | undefined {
  if (typeof thinking === "boolean") return thinking ? "medium" : "none";
  return typeof thinking === "object" ? thinking.effort : thinking;
}

export type Behaviour = Omit<
  Task,
  "runId" | "agentKey" | "model" | "fallbacks" | "history" | "steps" | "journal" | "signal"
>;

/** The part of a task that does not depend on where it runs, with the lazy fields evaluated. */
export async function behaviourOf<Inputs>(definition: Definition<Inputs>): Promise<Behaviour> {
  const {
    instructions = "",
    tools = [],
    schema,
    middlewares = [],
    variables = {},
    metadata = {},
    inputs = {} as Inputs,
  } = definition;
  return {
    ...settingsOf(definition),
    maxRetries: definition.maxRetries,
    concurrent: definition.concurrent,
    variables,
    metadata,
    instructions: fillVariables(
      typeof instructions === "function" ? await instructions(inputs) : instructions,
      variables,
    ),
    tools: toRunnables(typeof tools === "function" ? await tools(inputs) : tools),
    thinking: effortOf(definition),
    output: schema && { schema: compileSchema(schema), mode: definition.schemaMode },
    middleware: [...middlewares],
    hooks: definition,
  };
}

export async function decideInCode({ approve }: Pick<Definition, "approve">, call: ToolCall): Promise<Decision> {
  return approve
    ? { approved: (await approve({ ...call })) === true }
    : { approved: false, reason: "nobody is here to approve it" };
}

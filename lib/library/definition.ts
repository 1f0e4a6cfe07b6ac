import type { Hooks } from "../agents/hooks.ts";
import type { Middleware } from "../agents/middleware.ts";
import type { Plan } from "../agents/project/terms.ts";
import type { AgentSettings } from "../agents/settings.ts";
import { settingsOf } from "../agents/settings.ts";
import type { Decision, OutputMode, Task } from "../agents/task.ts";
import { fillVariables, type Variables } from "../agents/variables.ts";
import { SwitchboardError } from "../core/errors.ts";
import { AUTO_KEY } from "../core/keys.ts";
import type { ToolCall } from "../core/messages.ts";
import type { Effort } from "../providers/provider.ts";
import { compileSchema, type SchemaSource } from "../schemas/compile-schema.ts";
import type { CompiledSchema } from "../schemas/validate.ts";
import type { AgentClass } from "./agent.ts";
import { checkValues } from "./check-values.ts";
import type { LLM } from "./llm.ts";
import { mergeInputs } from "./merge-inputs.ts";
import { type ToolSource, toRunnables } from "./tool.ts";

/** A value, or a function of the inputs that is called for each run. */
export type Lazy<Inputs, Value> = Value | ((inputs: Inputs) => Value | Promise<Value>);

/** Annotate a class's `instructions` and `tools` with these, and a subclass may give any others. */
export type Instructions<Inputs = never> = Lazy<Inputs, string>;
export type Tools<Inputs = never> = Lazy<Inputs, readonly ToolSource[]>;

/** The schema of JSON mode, where no other is given. */
export const ANY_OBJECT = { type: "object" };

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
  /** Limits one run with all its children, by the same bound as a budget. The model's price must be known. */
  costLimitUsd?: number | string;
  llm?: LLM;
  model?: string;
  /** An instance or a call may name only `model` or one of these. With no `model`, one is chosen for each message. */
  allowedModels?: readonly string[];
  /** Other models of the same `llm`, which take over on an outage or a rate limit. */
  fallbackModels?: string[];
  instructions?: Instructions<Inputs>;
  tools?: Tools<Inputs>;
  /**
   * The agents that it may hand tasks or a project's subtasks to: classes, and on a server also keys or "*".
   * A delegate gets its parent's metadata and variables, with the parent's key added as `delegated_from`.
   * In a script it also inherits `llm` and `approve`.
   */
  delegates?: readonly (AgentClass | string)[];
  thinking?: boolean | Effort | { effort: Effort };
  /** Zod 4, JSON Schema or a builder. The answer that has passed it is the result's `structured`. */
  schema?: SchemaSource;
  /** "auto" takes the best way that the model has, "native" only the vendor's own, and "json" JSON mode or the prompt. */
  schemaMode?: OutputMode;
  /** False sends OpenAI the schema as it is written, and not for its strict mode. The answer is still checked. */
  strict?: boolean;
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
  /** What `instructions` and `tools` are called with, if they are functions. */
  inputs?: Inputs;
  /** Decides calls that need approval. In a script without it, they are denied. */
  approve?(call: ToolCall): boolean | Promise<boolean>;
  /**
   * Decides on the plan of a message that starts with /project. It may give back a changed plan.
   * In a script with neither this nor `approve`, such a message is plain text.
   */
  approvePlan?(plan: Plan): boolean | Plan | Promise<boolean | Plan>;
}

type ModelChoice = Pick<Definition, "model" | "allowedModels">;

export function modelWanted({ model, allowedModels }: ModelChoice): string | undefined {
  return model ?? (allowedModels?.length ? AUTO_KEY : undefined);
}

/** The layer that lists the allowed models may name any model, as a stored agent may. Those after it may not. */
function checkModelAllowed(layers: ModelChoice[]): void {
  const place = layers.findLastIndex(({ allowedModels }) => allowedModels);
  const { model: own, allowedModels = [] } = layers[place] ?? {};
  const wanted = layers.findLast(({ model }) => model)?.model;
  const allowed = [...new Set([own ?? [], allowedModels].flat())].filter((name) => name !== AUTO_KEY);
  if (allowedModels.length === 0 || !wanted || wanted === AUTO_KEY || allowed.includes(wanted)) return;
  throw new SwitchboardError("invalid", `The agent may use only ${allowed.join(", ")}, and not the model "${wanted}".`);
}

/** Later layers win. Variables, metadata and inputs are merged, and `undefined` overrides nothing. */
export function mergeDefinitions<Inputs>(...layers: Definition<Inputs>[]): Definition<Inputs> {
  checkModelAllowed(layers);
  const given = layers.flatMap((layer) => Object.entries(layer).filter(([, value]) => value !== undefined));
  const merged = (field: "variables" | "metadata") => Object.assign({}, ...layers.map((layer) => layer[field]));
  return {
    ...Object.fromEntries(given),
    variables: merged("variables"),
    metadata: merged("metadata"),
    inputs: mergeInputs(layers.map(({ inputs }) => inputs)) as Inputs,
  };
}

export function evaluate<Inputs, Value>(lazy: Lazy<Inputs, Value>, inputs: Inputs): Value | Promise<Value> {
  return typeof lazy === "function" ? (lazy as (inputs: Inputs) => Value | Promise<Value>)(inputs) : lazy;
}

export function effortOf({ thinking }: Pick<Definition, "thinking">): Effort | undefined {
  if (typeof thinking === "boolean") return thinking ? "medium" : "none";
  return typeof thinking === "object" ? thinking.effort : thinking;
}

export type Behaviour = Omit<
  Task,
  "runId" | "agentKey" | "model" | "fallbacks" | "history" | "steps" | "journal" | "signal"
>;

function withStrictness(schema: CompiledSchema, { strict }: Pick<Definition, "strict">): CompiledSchema {
  return strict === undefined ? schema : { ...schema, strict };
}

/** The part of a task that does not depend on where it runs, with the lazy fields evaluated. */
export async function behaviourOf<Inputs>(definition: Definition<Inputs>): Promise<Behaviour> {
  checkValues(definition);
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
    instructions: fillVariables(await evaluate(instructions, inputs), variables),
    tools: toRunnables(await evaluate(tools, inputs)),
    thinking: effortOf(definition),
    output: schema && { schema: withStrictness(compileSchema(schema), definition), mode: definition.schemaMode },
    middleware: [...middlewares],
    hooks: definition,
  };
}

export async function decideInCode({ approve }: Pick<Definition, "approve">, call: ToolCall): Promise<Decision> {
  return approve
    ? { approved: (await approve({ ...call })) === true }
    : { approved: false, reason: "nobody is here to approve it" };
}

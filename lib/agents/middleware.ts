import type { JsonObject } from "../core/json.ts";
import type { Message } from "../core/messages.ts";
import type { FinishReason } from "../core/run.ts";
import type { Usage } from "../core/usage.ts";
import type { ModelRequest } from "../providers/provider.ts";
import type { Validation } from "../schemas/validate.ts";
import type { Result } from "./result.ts";
import type { Task } from "./task.ts";

/** What every layer is told about the run that it is in. */
export interface RunInfo {
  readonly runId: string;
  readonly agent: string | null;
  readonly metadata: Record<string, unknown>;
  readonly signal: AbortSignal;
}

export interface RunContext extends RunInfo {
  instructions: string;
  messages: Message[];
}

export interface ModelContext extends RunInfo {
  request: Omit<ModelRequest, "signal">;
}

export interface ModelReply {
  text: string;
  reasoning?: string;
  /** `arguments` is JSON text. */
  toolCalls?: { id?: string; name: string; arguments: string }[];
  finishReason?: Exclude<FinishReason, "error">;
  /** What the vendor reported. Changing it does not change the bill. */
  readonly usage?: Usage;
}

export interface ToolCallContext extends RunInfo {
  readonly toolCallId: string;
  readonly name: string;
  /** Already validated. */
  arguments: unknown;
}

export interface StructuredContext extends RunInfo {
  readonly schema: JsonObject;
  /** The model's answer, about to be parsed and validated. */
  text: string;
}

type Layer<Context, Value> = (context: Context, next: () => Promise<Value>) => Promise<Value> | Value;

/**
 * Wraps parts of a run. A layer may change its context before `next()`, change what that returns, or throw.
 * The first in a list is the outermost.
 */
export interface Middleware {
  /** Observes or refuses the run, but cannot change its result. A run that resumes, as after an approval, passes through again. */
  run?(context: RunContext, next: () => Promise<Result>): unknown;
  /**
   * Wraps each request to a vendor. Without `next()` the reply is free. A changed reply replaces what has streamed,
   * but a reader has seen the old one by then, so this is no way to keep text secret.
   */
  model?: Layer<ModelContext, ModelReply>;
  /** Wraps each execution of a tool. What it throws goes to the model as the tool's error. */
  tool?: Layer<ToolCallContext, unknown>;
  /** Wraps each validation of a structured answer. Returning issues sends the answer back for correction. */
  structured?: Layer<StructuredContext, Validation<unknown>>;
  /** How often an invalid structured answer is corrected. */
  corrections?: number;
}

/** Sets how often an answer that does not match its schema goes back to the model. */
export function SchemaSelfCorrection({ maxRetries }: { maxRetries?: number } = {}): Middleware {
  return { corrections: maxRetries };
}

/** As much of a task as a layer needs. */
export type Surroundings = Pick<Task, "runId" | "agentKey" | "metadata" | "signal" | "middleware" | "user">;

export function runInfo({ runId, agentKey, metadata, signal }: Surroundings): RunInfo {
  return { runId, agent: agentKey, metadata, signal };
}

/** Runs `core` inside the task's layers of one kind. */
export function through<Context, Value>(
  { middleware = [] }: Surroundings,
  kind: "run" | "model" | "tool" | "structured",
  context: Context,
  core: () => Promise<Value>,
): Promise<Value> {
  const layers = middleware.flatMap((entry) => (entry[kind] as Layer<Context, Value> | undefined)?.bind(entry) ?? []);
  const enter = async (depth: number): Promise<Value> => {
    const layer = layers[depth];
    return layer ? layer(context, () => enter(depth + 1)) : core();
  };
  return enter(0);
}

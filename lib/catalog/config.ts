import { z } from "zod";
import type { Middleware } from "../agents/middleware.ts";
import { queueDefaultsShape } from "../jobs/shapes.ts";
import type { AgentClass } from "../library/agent.ts";
import type { LLM } from "../library/llm.ts";
import type { CustomProvider } from "../library/provider-source.ts";
import type { ToolSource } from "../library/tool.ts";
import { keyShape } from "../schemas/field-shapes.ts";
import { modelShape } from "./model-shapes.ts";

/** A program to start and speak MCP with. Only the operator can name one: it runs with the server's rights. */
const stdioServerShape = z.strictObject({
  command: z.string().min(1),
  args: z.array(z.string()).optional(),
  // A value that is `undefined`, such as a variable that is not set, stops the start.
  env: z.record(z.string(), z.string()).optional(),
  cwd: z.string().optional(),
});

function hasMethod(value: unknown, ...names: string[]): boolean {
  return names.some((name) => typeof (value as Record<string, unknown> | undefined)?.[name] === "function");
}

// Told apart by their members, since the config file may have loaded another copy of the library.
const agent = z.custom<AgentClass>(
  (value) => typeof value === "function" && hasMethod(value, "ask"),
  "Give a class that extends Agent, or the result of defineAgent.",
);
const provider = z.custom<CustomProvider | LLM>(
  (value) => hasMethod(value, "stream", "model"),
  "Give an instance of a provider, or the result of createLLM.",
);
const middleware = z.custom<Middleware>(
  (value) => hasMethod(value, "run", "model", "tool", "structured") || "corrections" in Object(value),
  "Give an object with a run, model, tool or structured method.",
);

export const configShape = z.strictObject({
  /**
   * By key, or as a list in which each has its own. An agent's `model` is one of its own `llm`, a model's key or a
   * vendor's name for one, and unset it is the default. Its inputs are the run's variables and `user`.
   */
  agents: z
    .union(
      [z.array(agent), z.record(keyShape, agent)],
      "Give a list of agent classes, or an object of them by key (a-z, 0-9, _ and -).",
    )
    .optional(),
  /** For any agent to use, stored ones too. */
  tools: z.array(z.custom<ToolSource>()).optional(),
  /** Instances of providers, or results of `createLLM`, by key. */
  providers: z.record(keyShape, provider).optional(),
  /** As `PUT /api/v1/models/{key}` takes them. */
  models: z.record(keyShape, modelShape).optional(),
  /** Wraps every run, outside an agent's own. */
  middleware: z.array(middleware).optional(),
  /** Defaults for queued runs. `concurrency` is how many of them one process makes at a time, 12 by default. */
  queue: queueDefaultsShape.extend({ concurrency: z.int().min(1).max(500).optional() }).optional(),
  /** For each user. */
  limits: z
    .strictObject({ requestsPerMinute: z.int().min(1), runsPerMinute: z.int().min(1) })
    .partial()
    .optional(),
  mcpServers: z.record(keyShape, stdioServerShape).optional(),
});

/** The default export of `switchboard.config.ts`. */
export type Config = z.infer<typeof configShape>;

/** Types the config file. */
export function defineConfig(config: Config): Config {
  return config;
}

declare module "../db/runtime.ts" {
  interface Runtime {
    /** What the operator's config file provides. */
    config?: Config;
  }
}

import type { JsonObject } from "../core/json.ts";
import type { ProviderToolName } from "../providers/capabilities.ts";

/**
 * The settings of an agent that reach the loop as they were given, whether by an admin or in code.
 * A line here carries a setting through an agent's definition, a run's stored spec and its task.
 */
export interface AgentSettings {
  /** Tools that the vendor runs itself. A step lists their calls in `providerToolCalls`, and their sources in `annotations`. */
  providerTools?: ProviderToolName[];
  /** Merged into the vendor's request. A fallback model at another provider does not get them. */
  providerOptions?: JsonObject;
  temperature?: number;
  maxTokens?: number;
  /** Model calls in one run, 20 by default. Carrying on a turn that Anthropic has paused counts as one. */
  maxSteps?: number;
}

/** Copies the settings out of anything that has them. */
export function settingsOf(source: AgentSettings): AgentSettings {
  return {
    providerTools: source.providerTools,
    providerOptions: source.providerOptions,
    temperature: source.temperature,
    maxTokens: source.maxTokens,
    maxSteps: source.maxSteps,
  } satisfies Record<keyof AgentSettings, unknown>;
}

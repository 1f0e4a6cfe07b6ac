import type { ToolCall } from "../core/messages.ts";
import { formatUsd, sumCosts } from "../core/money.ts";
import {
  type Annotation,
  type FinishReason,
  joinSteps,
  type ProviderToolCall,
  publicStep,
  type RunError,
  type Step,
} from "../core/run.ts";
import { sumUsage, type Usage } from "../core/usage.ts";
import type { Outcome, Task } from "./task.ts";
import type { Variables } from "./variables.ts";

/** What a run produced, and what it was given. */
export interface Result<Structured = unknown> {
  runId: string;
  status: Outcome["status"];
  text: string;
  /** The validated answer of a run with a schema. */
  structured: Structured;
  reasoning: string;
  finishReason: FinishReason | null;
  toolCalls: ToolCall[];
  providerToolCalls: ProviderToolCall[];
  annotations: Annotation[];
  steps: Step[];
  /** Summed over the steps. */
  usage: Usage;
  /** US dollars, or `null` when a model's price is unknown. */
  costUsd: string | null;
  error: RunError | null;
  agent: string | null;
  model: string;
  /** The prompt as it was sent, with its variables filled in. */
  instructions: string;
  variables: Variables;
  metadata: Record<string, unknown>;
}

export function summarise(task: Task, outcome: Outcome): Result {
  const steps = task.steps.map(publicStep);
  return {
    runId: task.runId,
    status: outcome.status,
    text: joinSteps(steps, "text"),
    structured: outcome.status === "completed" ? task.steps.at(-1)?.structured?.value : undefined,
    reasoning: joinSteps(steps, "reasoning"),
    finishReason: "finishReason" in outcome ? outcome.finishReason : null,
    toolCalls: steps.flatMap((step) => step.toolCalls),
    providerToolCalls: steps.flatMap((step) => step.providerToolCalls),
    annotations: steps.flatMap((step) => step.annotations),
    steps,
    usage: sumUsage(steps.map((step) => step.usage)),
    costUsd: formatUsd(sumCosts(task.steps.map((step) => step.cost))),
    error: outcome.status === "failed" ? outcome.error : null,
    agent: task.agentKey,
    model: steps.at(-1)?.model ?? task.model.key,
    instructions: task.instructions,
    variables: task.variables ?? {},
    metadata: task.metadata,
  };
}

import type { LoopEvent } from "../core/events.ts";
import type { ToolCall } from "../core/messages.ts";
import {
  type FinishReason,
  joinSteps,
  publicStep,
  type RunError,
  STEP_SEPARATOR,
  type StepRecord,
} from "../core/run.ts";
import { NO_USAGE } from "../core/usage.ts";
import type { RunnableTool } from "../tools/tool.ts";
import type { Task } from "./task.ts";

export type Move =
  /** With a `briefing`, the model is told that and the call's result. It never sees the call itself. */
  | { call: Pick<ToolCall, "id" | "name" | "arguments">; briefing?: string }
  | { text: string; finishReason: FinishReason };

/** Makes some of a run's steps in place of the model. */
export interface Script {
  /** For its own calls. The model is not offered them. */
  tools: RunnableTool[];
  /** Decides from the steps alone, so that a run can resume. With nothing, the loop goes on as usual. */
  next(steps: readonly StepRecord[]): Move | { error: RunError } | undefined;
}

export async function makeMove({ steps, model, journal }: Task, move: Move): Promise<void> {
  const now = new Date().toISOString();
  const step: StepRecord = {
    index: steps.length,
    scripted: true,
    model: model.key,
    provider: model.providerKey,
    reasoning: "",
    providerToolCalls: [],
    annotations: [],
    startedAt: now,
    finishedAt: now,
    usage: NO_USAGE,
    extras: {},
    price: null,
    cost: 0n,
    estimated: false,
    ...("call" in move
      ? { text: "", toolCalls: [{ ...move.call }], briefing: move.briefing, finishReason: "tool_calls", closed: false }
      : { ...move, toolCalls: [], closed: true }),
  };
  const separator = joinSteps(steps, "text") && STEP_SEPARATOR;
  const events: LoopEvent[] = [
    { type: "text.delta", text: separator + step.text },
    { type: "step.finished", step: publicStep(step) },
  ];
  steps.push(step);
  await journal.checkpoint(step, step.closed ? events : []);
}

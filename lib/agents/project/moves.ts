import type { RunError, StepRecord } from "../../core/run.ts";
import type { Script } from "../script.ts";
import { BRIEFING } from "./prompts.ts";
import { leftUndone } from "./report.ts";
import { PLAN_TOOL, type Plan, type Report, RUN_TOOL } from "./terms.ts";

/** The result of `PLAN_TOOL`. A failure is a value here, so that the run can end with its code. */
export type Planning = Plan | { error: RunError };

function failure(message = "The project failed."): { error: RunError } {
  return { error: { code: "project_failed", message } };
}

/** A project's top run: plan, run the plan once it is approved, let the model combine, and name what is missing. */
export function nextMove(steps: readonly StepRecord[]): ReturnType<Script["next"]> {
  const [planning, work] = steps.flatMap((step) => (step.scripted ? step.toolCalls : []));
  if (!planning) return { call: { id: PLAN_TOOL, name: PLAN_TOOL, arguments: {} } };
  const plan = planning.result as Planning | undefined;
  if (!plan) return failure(planning.error);
  if ("error" in plan) return plan;
  if (!work) return { call: { id: RUN_TOOL, name: RUN_TOOL, arguments: plan }, briefing: BRIEFING };

  const last = steps.at(-1) as StepRecord;
  if (last.scripted && last.text) return undefined;
  if (!work.startedAt) return { text: "The plan was discarded, and none of it was run.", finishReason: "stop" };
  if (!work.result) return failure(work.error);

  const { finishReason, discarded, paused, structured } = last;
  // Text after an answer that must match a schema would spoil it.
  if (!finishReason || finishReason === "tool_calls" || discarded || paused || structured) return undefined;
  const text = leftUndone(work.result as Report);
  return text ? { text, finishReason } : undefined;
}

import type { LoopEvent } from "../core/events.ts";
import { log } from "../core/log.ts";
import type { ToolCall } from "../core/messages.ts";
import { publicStep, type Step } from "../core/run.ts";
import type { RunContext } from "./middleware.ts";
import type { Result } from "./result.ts";
import type { Journal, Task } from "./task.ts";

/** Each is awaited. One that throws is logged, and the run goes on. */
export interface Hooks {
  onStart?(context: RunContext): unknown;
  onThinking?(thinking: { text: string; tokens: number }, step: Step): unknown;
  onToolStart?(call: ToolCall): unknown;
  onToolEnd?(call: ToolCall, result: unknown): unknown;
  onToolError?(call: ToolCall, error: Error): unknown;
  /** However the run ended: see `result.status`. */
  onComplete?(result: Result): unknown;
}

export async function fire<Name extends keyof Hooks>(
  task: Task,
  name: Name,
  ...args: Parameters<Required<Hooks>[Name]>
): Promise<void> {
  try {
    await (task.hooks?.[name] as ((...given: typeof args) => unknown) | undefined)?.(...args);
  } catch (err) {
    log.warn({ err, runId: task.runId }, `The hook ${name} threw`);
  }
}

function fireForTool(task: Task, event: LoopEvent): Promise<void> | undefined {
  if (event.type !== "tool.started" && event.type !== "tool.finished") return undefined;
  const { type, toolCallId, ...fields } = event;
  const call = structuredClone({ id: toolCallId, ...fields });
  if (type === "tool.started") return fire(task, "onToolStart", call);
  return call.error === undefined
    ? fire(task, "onToolEnd", call, call.result)
    : fire(task, "onToolError", call, new Error(call.error));
}

/** The task's journal, with its hooks called after each checkpoint. */
export function journalWithHooks(task: Task): Journal {
  const { journal } = task;
  let seenSteps = task.steps.length;
  return {
    ...journal,
    async checkpoint(step, events) {
      const isNew = step.index >= seenSteps;
      seenSteps = Math.max(seenSteps, step.index + 1);
      await journal.checkpoint(step, events);
      if (isNew && step.reasoning) {
        await fire(task, "onThinking", { text: step.reasoning, tokens: step.usage.reasoningTokens }, publicStep(step));
      }
      for (const event of events) await fireForTool(task, event);
    },
  };
}

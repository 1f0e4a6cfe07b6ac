import { type Message, userMessage } from "../core/messages.ts";
import type { StepRecord } from "../core/run.ts";

function toMessage({ text, toolCalls, replay, paused }: StepRecord): Message {
  return { role: "assistant", text, toolCalls, replay, paused };
}

/** The steps of the run in progress, with each invalid answer and its correction. */
export function messagesSoFar(steps: readonly StepRecord[]): Message[] {
  return steps.flatMap((step) => (step.correction ? [toMessage(step), userMessage(step.correction)] : toMessage(step)));
}

/** An earlier answer, as later turns see it: without the attempts that were thrown away. */
export function messagesOfAnswer(steps: readonly StepRecord[]): Message[] {
  const kept = steps.filter((step) => !step.discarded);
  // Signed data is bound to the corrections before it, and a paused turn is valid only with its continuation.
  const canReplay =
    !steps.some((step) => step.correction) && kept.every((step, index) => !step.paused || kept[index + 1]?.replay);
  return kept.map((step) => toMessage(canReplay ? step : { ...step, replay: undefined }));
}

import { type Message, userMessage } from "../core/messages.ts";
import type { StepRecord } from "../core/run.ts";

function toMessage({ text, toolCalls, replay, paused }: StepRecord): Message {
  return { role: "assistant", text, toolCalls, replay, paused };
}

/** A script's calls are told as text, since the model does not have its tools, and may be unable to use any. */
function scriptedMessages(step: StepRecord, steps: readonly StepRecord[]): Message[] {
  const result = step.toolCalls[0]?.result;
  if (step.briefing && result !== undefined) return [userMessage(`${step.briefing}\n\n${JSON.stringify(result)}`)];
  // After the model's own answer, a second assistant turn in a row is not accepted everywhere.
  return step.text && steps.every(({ scripted }) => scripted) ? [toMessage(step)] : [];
}

/** The steps of the run in progress, with each invalid answer and its correction. */
export function messagesSoFar(steps: readonly StepRecord[]): Message[] {
  return steps.flatMap((step) => {
    if (step.scripted) return scriptedMessages(step, steps);
    return step.correction ? [toMessage(step), userMessage(step.correction)] : toMessage(step);
  });
}

/** An earlier answer, as later turns see it: without the attempts that were thrown away. */
export function messagesOfAnswer(steps: readonly StepRecord[]): Message[] {
  const kept = steps.filter((step) => !step.discarded);
  // Signed data is bound to the corrections before it, and a paused turn is valid only with its continuation.
  const canReplay =
    !steps.some((step) => step.correction) && kept.every((step, index) => !step.paused || kept[index + 1]?.replay);
  return messagesSoFar(kept.map((step) => (canReplay ? step : { ...step, replay: undefined })));
}

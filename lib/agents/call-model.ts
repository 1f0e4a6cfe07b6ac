import { pause } from "../core/abort.ts";
import type { DeltaEvent, LoopEvent } from "../core/events.ts";
import { publicStep, type RunError, STEP_SEPARATOR, type StepRecord } from "../core/run.ts";
import { type Attempt, attemptCall, emptyAttempt } from "./attempt.ts";
import { buildPrompt, type Prompt } from "./build-prompt.ts";
import { discardStep, recordStep, wasBilled } from "./record-step.ts";
import { retryDelay } from "./retry.ts";
import { DEFAULT_MAX_RETRIES, isHandover, type Task } from "./task.ts";

export const RESTARTED = "The server restarted during this call.";

/** Passes deltas on, with a separator before the first, so that the stream adds up to the run's text. */
function deltaSink({ steps, journal }: Task): (event: DeltaEvent) => void {
  const needsSeparator = {
    "text.delta": steps.some((step) => step.text),
    "reasoning.delta": steps.some((step) => step.reasoning),
  };
  return (event) => {
    journal.emit(needsSeparator[event.type] ? { ...event, text: STEP_SEPARATOR + event.text } : event);
    needsSeparator[event.type] = false;
  };
}

async function addStep(task: Task, step: StepRecord, events: LoopEvent[] = []): Promise<void> {
  step.closed = step.toolCalls.length === 0;
  task.steps.push(step);
  await task.journal.checkpoint(
    step,
    step.closed ? [...events, { type: "step.finished", step: publicStep(step) }] : events,
  );
}

async function discard(task: Task, prompt: Prompt, attempt: Attempt, reason: string): Promise<void> {
  if (!wasBilled(attempt)) return;
  await addStep(task, discardStep(recordStep(attempt, prompt, task), reason), [{ type: "step.reset", reason }]);
}

/** Bills the call that an earlier process left unfinished. A stopped run keeps its text; any other redoes it. */
export async function settleCutOff(task: Task): Promise<void> {
  if (!task.cutOff) return;
  const prompt = buildPrompt(task, task.model);
  const attempt = { ...emptyAttempt(), ...task.cutOff };
  if (task.signal.aborted && !isHandover(task.signal)) await addStep(task, recordStep(attempt, prompt, task));
  else await discard(task, prompt, attempt, RESTARTED);
}

/** Calls the model, with retries, and adds every billed attempt to the steps. Returns the error that ended it. */
export async function callModel(task: Task): Promise<RunError | undefined> {
  const prompt = buildPrompt(task, task.model);
  for (let retry = 0; !task.signal.aborted; retry++) {
    const attempt = await attemptCall(prompt, task.signal, deltaSink(task));
    const { error, finish } = attempt;
    const delay = retry < (task.maxRetries ?? DEFAULT_MAX_RETRIES) ? retryDelay(error, retry) : undefined;

    if (!finish && isHandover(task.signal)) {
      await discard(task, prompt, attempt, RESTARTED);
    } else if (error && delay !== undefined) {
      await discard(task, prompt, attempt, error.message);
      await pause(delay, task.signal);
    } else {
      if (wasBilled(attempt)) await addStep(task, recordStep(attempt, prompt, task));
      return error && { code: error.code, message: error.message };
    }
  }
  return undefined;
}

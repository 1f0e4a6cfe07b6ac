import { pause } from "../core/abort.ts";
import type { DeltaEvent, LoopEvent } from "../core/events.ts";
import { joinSteps, publicStep, type RunError, STEP_SEPARATOR, type Step, type StepRecord } from "../core/run.ts";
import { type Attempt, attemptCall, emptyAttempt } from "./attempt.ts";
import { buildPrompt, type Prompt } from "./build-prompt.ts";
import { checkAnswer } from "./check-answer.ts";
import { isOutage, modelsToTry, PATIENCE_MS } from "./fallback.ts";
import { discardStep, recordStep, wasBilled } from "./record-step.ts";
import { retryDelay } from "./retry.ts";
import { DEFAULT_MAX_RETRIES, isHandover, type Task } from "./task.ts";

export const RESTARTED = "The server restarted during this call.";

/** Passes deltas on, with a separator before the first, so that the stream adds up to the run's text. */
function deltaSink({ steps, journal }: Task): (event: DeltaEvent) => void {
  const needsSeparator = {
    "text.delta": joinSteps(steps, "text") !== "",
    "reasoning.delta": joinSteps(steps, "reasoning") !== "",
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
  const prompt = buildPrompt(task, modelsToTry(task)[0]);
  const attempt = { ...emptyAttempt(), ...task.cutOff };
  if (task.signal.aborted && !isHandover(task.signal)) await addStep(task, recordStep(attempt, prompt, task));
  else await discard(task, prompt, attempt, RESTARTED);
}

async function keep(task: Task, prompt: Prompt, attempt: Attempt, fallbackFrom: Step["fallbackFrom"]): Promise<void> {
  if (!wasBilled(attempt)) return;
  const recorded = { ...recordStep(attempt, prompt, task), ...(fallbackFrom && { fallbackFrom }) };
  const step =
    task.output && prompt.output ? await checkAnswer(recorded, task.steps, task.output, prompt.output) : recorded;
  await addStep(task, step, step.discarded ? [{ type: "step.reset", reason: step.discarded }] : []);
}

/**
 * Calls the model, with retries and then fallbacks, and adds every billed attempt to the steps.
 * Returns the error that ended it, if one did.
 */
export async function callModel(task: Task): Promise<RunError | undefined> {
  const [first, ...fallbacks] = modelsToTry(task);
  let prompt = buildPrompt(task, first);
  let fallbackFrom: Step["fallbackFrom"];
  let retries = 0;
  while (!task.signal.aborted) {
    const attempt = await attemptCall(prompt, task.signal, deltaSink(task));
    const { error, finish } = attempt;
    const delay = retries < (task.maxRetries ?? DEFAULT_MAX_RETRIES) ? retryDelay(error, retries++) : undefined;
    const next = isOutage(error) && (delay === undefined || delay > PATIENCE_MS) ? fallbacks.shift() : undefined;

    if (!finish && isHandover(task.signal)) {
      await discard(task, prompt, attempt, RESTARTED);
    } else if (error && next) {
      await discard(task, prompt, attempt, error.message);
      fallbackFrom = { model: prompt.model.key, reason: error.message };
      task.journal.emit({ type: "model.switched", from: prompt.model.key, to: next.key, reason: error.message });
      prompt = buildPrompt(task, next);
      retries = 0;
    } else if (error && delay !== undefined) {
      await discard(task, prompt, attempt, error.message);
      await pause(delay, task.signal);
    } else {
      await keep(task, prompt, attempt, fallbackFrom);
      return error && { code: error.code, message: error.message };
    }
  }
  return undefined;
}

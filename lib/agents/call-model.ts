import { pause } from "../core/abort.ts";
import { runErrorOf } from "../core/errors.ts";
import type { RunError, Step } from "../core/run.ts";
import { type Attempt, emptyAttempt } from "./attempt.ts";
import { buildPrompt } from "./build-prompt.ts";
import { checkAnswer } from "./check-answer.ts";
import { isOutage, modelsToTry, PATIENCE_MS } from "./fallback.ts";
import { affordableOutput, quoteOf } from "./quote.ts";
import { recordStep, wasBilled } from "./record-step.ts";
import { retryDelay } from "./retry.ts";
import { addStep, discardAttempt, noteUnbilledFailure } from "./step-log.ts";
import { DEFAULT_MAX_RETRIES, isHandover, type Task, timeoutOf } from "./task.ts";
import { wrappedAttempt } from "./wrap-attempt.ts";

const RESTARTED = "The server restarted during this call.";

/** Bills the call that an earlier process left unfinished. A stopped run keeps its text; any other redoes it. */
export async function settleCutOff(task: Task): Promise<void> {
  if (!task.cutOff) return;
  const prompt = buildPrompt(task, modelsToTry(task)[0]);
  const { held, ...output } = task.cutOff;
  const { price } = prompt.model;
  // The call's output limit was lost with its process, and what it held tells what that was.
  if (held && price) prompt.request.maxTokens = Math.max(0, affordableOutput(quoteOf(prompt), price, held));
  const attempt = { ...emptyAttempt(prompt), ...output };
  if (task.signal.aborted && !isHandover(task.signal)) await addStep(task, recordStep(attempt, task));
  else await discardAttempt(task, attempt, RESTARTED);
}

/** A call that is to be made again is discarded. A run whose last try is out of time keeps what it has written. */
function leaveUnfinished(task: Task, attempt: Attempt): Promise<void> {
  const { outOfTime: error, fails } = timeoutOf(task.signal) ?? {};
  if (fails !== task.runId || !(attempt.text || attempt.reasoning))
    return discardAttempt(task, attempt, error?.message ?? RESTARTED);
  return addStep(task, { ...recordStep(attempt, task), toolCalls: [], finishReason: "error", error });
}

async function keep(task: Task, attempt: Attempt, fallbackFrom: Step["fallbackFrom"]): Promise<void> {
  if (!wasBilled(attempt)) return;
  const recorded = { ...recordStep(attempt, task), ...(fallbackFrom && { fallbackFrom }) };
  const cutOff = recorded.finishReason === "length" && attempt.grant?.cutOff?.(recorded.cost ?? 0n);
  if (cutOff) return addStep(task, { ...recorded, error: runErrorOf(cutOff) });
  const plan = attempt.prompt.output;
  await addStep(task, task.output && plan ? await checkAnswer(recorded, task, task.output, plan) : recorded);
}

/**
 * Calls the model, with retries and then fallbacks, and adds every billed attempt to the steps.
 * Returns the error that ended it, if one did.
 */
export async function callModel(task: Task): Promise<{ error: RunError; mayPass: boolean } | undefined> {
  const [first, ...fallbacks] = modelsToTry(task);
  let prompt = buildPrompt(task, first);
  let fallbackFrom: Step["fallbackFrom"];
  let retries = 0;
  while (!task.signal.aborted) {
    const attempt = await wrappedAttempt(task, prompt);
    await noteUnbilledFailure(task, attempt);
    const { error, finish } = attempt;
    const delay = retries < (task.maxRetries ?? DEFAULT_MAX_RETRIES) ? retryDelay(error, retries++) : undefined;
    const next = isOutage(error) && (delay === undefined || delay > PATIENCE_MS) ? fallbacks.shift() : undefined;

    if (!finish && isHandover(task.signal)) {
      await leaveUnfinished(task, attempt);
    } else if (error && next) {
      await discardAttempt(task, attempt, error.message);
      fallbackFrom = { model: prompt.model.key, reason: error.message };
      task.journal.emit({ type: "model.switched", from: prompt.model.key, to: next.key, reason: error.message });
      prompt = buildPrompt(task, next);
      retries = 0;
    } else if (error && delay !== undefined) {
      await discardAttempt(task, attempt, error.message);
      await pause(delay, task.signal);
    } else {
      const mayPass = isOutage(error);
      if (error && mayPass && task.isTriedAgain) await discardAttempt(task, attempt, error.message);
      else await keep(task, attempt, fallbackFrom);
      return error && { error: runErrorOf(error), mayPass };
    }
  }
  return undefined;
}

import { isSwitchboardError } from "../core/errors.ts";
import { type Attempt, attemptCall, emptyAttempt } from "./attempt.ts";
import type { Prompt } from "./build-prompt.ts";
import { quoteOf } from "./quote.ts";
import { wasBilled } from "./record-step.ts";
import { deltaSink } from "./step-log.ts";
import type { Grant, Task } from "./task.ts";

/** One request to a vendor, made only once the most that it can cost has been set aside. */
export async function paidAttempt(task: Task, prompt: Prompt): Promise<Attempt> {
  const { budget } = task.journal;
  let grant: Grant | undefined;
  try {
    grant = await budget?.reserve(() => quoteOf(prompt), task.signal);
  } catch (error) {
    if (!isSwitchboardError(error)) throw error;
    return { ...emptyAttempt(prompt), error };
  }
  const request = grant
    ? { ...prompt.request, maxTokens: grant.maxTokens, maxToolUses: grant.maxToolUses }
    : prompt.request;
  const attempt = await attemptCall({ ...prompt, request }, task.signal, deltaSink(task));
  if (grant && !wasBilled(attempt)) await budget?.release();
  return { ...attempt, grant };
}

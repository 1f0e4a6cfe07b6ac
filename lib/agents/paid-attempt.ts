import { isSwitchboardError } from "../core/errors.ts";
import type { Attempt } from "./attempt.ts";
import { attemptCall, emptyAttempt } from "./attempt.ts";
import type { Prompt } from "./build-prompt.ts";
import type { PaidCall } from "./paid-call.ts";
import { openPaidCall } from "./paid-call.ts";
import { quoteOf } from "./quote.ts";
import { estimateInput, wasBilled } from "./record-step.ts";
import { deltaSink } from "./step-log.ts";
import type { Task } from "./task.ts";

/** One request to a vendor, through the door for paid calls. Unless it was free, its step's first checkpoint books it. */
export async function paidAttempt(task: Task, prompt: Prompt): Promise<Attempt> {
  const about = {
    estimatedInputTokens: estimateInput(prompt.request),
    maxTokens: prompt.request.maxTokens,
    quote: () => quoteOf(prompt),
  };
  let call: PaidCall;
  try {
    call = await openPaidCall(task.journal.payer, prompt.model, about, task.signal);
  } catch (error) {
    if (!isSwitchboardError(error)) throw error;
    return { ...emptyAttempt(prompt), error, refused: true };
  }
  const { grant } = call;
  const request = grant
    ? { ...prompt.request, maxTokens: grant.maxTokens, maxToolUses: grant.maxToolUses }
    : prompt.request;
  const attempt = await attemptCall(call, { ...prompt, request }, task.signal, deltaSink(task));
  if (!wasBilled(attempt)) await call.free();
  return attempt;
}

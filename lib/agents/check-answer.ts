import { type FieldIssue, messageOf } from "../core/errors.ts";
import type { StepRecord } from "../core/run.ts";
import { extractJson } from "../schemas/extract-json.ts";
import { describeIssues, type Validation } from "../schemas/validate.ts";
import type { OutputPlan } from "./plan-output.ts";
import { DEFAULT_CORRECTIONS, type Output } from "./task.ts";

async function validate(text: string, output: Output, plan: OutputPlan): Promise<Validation<unknown>> {
  const failure = (message: string): { ok: false; issues: FieldIssue[] } => ({
    ok: false,
    issues: [{ path: "", message }],
  });
  const value = extractJson(text);
  if (value === undefined) return failure("the answer is not valid JSON");
  // A refinement in a Zod schema is the developer's code, and may throw.
  return output.schema.validate(plan.restore(value)).catch((error: unknown) => failure(messageOf(error)));
}

/** Checks a final step against the original schema, and marks it as valid, as to be corrected, or as failed. */
export async function checkAnswer(
  step: StepRecord,
  earlier: readonly StepRecord[],
  output: Output,
  plan: OutputPlan,
): Promise<StepRecord> {
  if (step.finishReason === "length") {
    return {
      ...step,
      error: { code: "length", message: "The answer hit the length limit before its data was complete." },
    };
  }
  if (step.finishReason === "content_filter") {
    return { ...step, error: { code: "refusal", message: "The model refused to answer, so there is no data." } };
  }
  if (step.finishReason !== "stop" || step.paused) return step;

  const checked = await validate(step.text, output, plan);
  if (checked.ok) return { ...step, structured: { value: checked.value } };
  const errors = describeIssues(checked.issues.slice(0, 50));
  if (earlier.filter(({ correction }) => correction).length >= (output.maxRetries ?? DEFAULT_CORRECTIONS)) {
    return { ...step, error: { code: "invalid_output", message: `The answer did not match the schema:\n${errors}` } };
  }
  return {
    ...step,
    discarded: `The answer did not match the schema:\n${errors}`,
    correction: `Your answer did not match the schema:\n${errors}\nGive the whole answer again, corrected.`,
  };
}

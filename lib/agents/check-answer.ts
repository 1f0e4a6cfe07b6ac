import { messageOf } from "../core/errors.ts";
import type { StepRecord } from "../core/run.ts";
import { extractJson } from "../schemas/extract-json.ts";
import { numberProblem } from "../schemas/numbers.ts";
import { describeIssues, type Validation } from "../schemas/validate.ts";
import { runInfo, through } from "./middleware.ts";
import type { OutputPlan } from "./plan-output.ts";
import { DEFAULT_CORRECTIONS, type Output, type Task } from "./task.ts";

function failure(message: string): Validation<unknown> {
  return { ok: false, issues: [{ path: "", message }] };
}

function validate(task: Task, text: string, { schema }: Output, plan: OutputPlan): Promise<Validation<unknown>> {
  const context = { ...runInfo(task), schema: schema.jsonSchema, text };
  const check = async (): Promise<Validation<unknown>> => {
    const json = extractJson(context.text);
    if (json === undefined) return failure("the answer is not valid JSON");
    const problem = numberProblem(json);
    return problem ? failure(problem) : schema.validate(plan.restore(JSON.parse(json)));
  };
  // A middleware, or a refinement in a Zod schema, is the developer's code and may throw.
  return through(task, "structured", context, check)
    .then((checked) => checked ?? failure("a middleware returned no result"))
    .catch((error: unknown) => failure(messageOf(error)));
}

function correctionsAllowed({ middleware }: Task, output: Output): number {
  return (
    output.maxRetries ??
    middleware?.findLast(({ corrections }) => corrections !== undefined)?.corrections ??
    DEFAULT_CORRECTIONS
  );
}

/** Checks a final step against the original schema, and marks it as valid, as to be corrected, or as failed. */
export async function checkAnswer(step: StepRecord, task: Task, output: Output, plan: OutputPlan): Promise<StepRecord> {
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

  const checked = await validate(task, step.text, output, plan);
  if (checked.ok) return { ...step, structured: { value: checked.value } };
  const errors = describeIssues(checked.issues.slice(0, 50));
  if (task.steps.filter(({ correction }) => correction).length >= correctionsAllowed(task, output)) {
    return { ...step, error: { code: "invalid_output", message: `The answer did not match the schema:\n${errors}` } };
  }
  return {
    ...step,
    discarded: `The answer did not match the schema:\n${errors}`,
    correction: `Your answer did not match the schema:\n${errors}\nGive the whole answer again, corrected.`,
  };
}

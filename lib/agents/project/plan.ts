import { z } from "zod";
import type { FieldIssue } from "../../core/errors.ts";
import { type CompiledSchema, compileZod } from "../../schemas/validate.ts";
import { ROLES, toRole } from "./roles.ts";
import { MAX_SUBTASKS, type Plan, type Subtask } from "./terms.ts";

/** A plan travels as a tool's result, so it stays below the cap on those. */
const MAX_PLAN_CHARACTERS = 45_000;

const subtaskShape = z.object({
  id: z.string().trim().min(1).max(64).describe("Short, and unique in the plan"),
  title: z.string().trim().min(1, "Enter a title.").max(200, "A title takes 200 characters at most."),
  description: z.string().default("").describe("What to do and what to hand back, with every fact that it needs"),
  role: z
    .string()
    .nullish()
    .transform(toRole)
    .describe(`One of: ${Object.keys(ROLES).join(", ")}`),
  agent: z
    .string()
    .nullish()
    .transform((key) => key || null)
    .describe("The key of a listed agent to use in place of the role, or null"),
  dependsOn: z
    .array(z.string().trim())
    .default([])
    .transform((ids) => [...new Set(ids)])
    .describe("The ids of the subtasks whose results it needs"),
});

/** The form alone. The count is not in it, since a vendor that enforces `maxItems` would cut a long plan short. */
export const PLAN_FORM: CompiledSchema<Plan> = compileZod(z.object({ subtasks: z.array(subtaskShape) }));

/** The shortest chain of dependencies that leads from a subtask back to it. */
function cycleThrough(start: Subtask, subtasks: readonly Subtask[]): Subtask[] | undefined {
  const paths = new Map([[start, [start]]]);
  for (const [{ dependsOn }, path] of paths) {
    if (dependsOn.includes(start.id)) return [...path, start];
    for (const next of subtasks) if (dependsOn.includes(next.id) && !paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}

function sizeProblem({ subtasks }: Plan): string | undefined {
  if (subtasks.length === 0) return "A plan needs at least one subtask.";
  if (subtasks.length > MAX_SUBTASKS)
    return `A plan takes ${MAX_SUBTASKS} subtasks at most, and this has ${subtasks.length}. Merge some.`;
  if (JSON.stringify(subtasks).length > MAX_PLAN_CHARACTERS)
    return `A plan takes ${MAX_PLAN_CHARACTERS} characters at most. Shorten the descriptions.`;
  return undefined;
}

function planIssues(plan: Plan, agentKeys: readonly string[]): FieldIssue[] {
  const size = sizeProblem(plan);
  if (size) return [{ path: "subtasks", message: size }];
  const ids = plan.subtasks.map(({ id }) => id);
  return plan.subtasks.flatMap((subtask, index) => {
    const { id, agent, dependsOn } = subtask;
    const unknown = dependsOn.find((other) => !ids.includes(other));
    const cycle = cycleThrough(subtask, plan.subtasks)?.map(({ title }) => `"${title}"`);
    const problems = {
      id: ids.indexOf(id) < index && `The id "${id}" is used more than once.`,
      agent: agent !== null && !agentKeys.includes(agent) && `There is no agent "${agent}".`,
      dependsOn:
        unknown === undefined
          ? cycle && `These wait for each other in a cycle: ${cycle.join(" → ")}.`
          : `No subtask has the id "${unknown}".`,
    };
    return Object.entries(problems).flatMap(([field, message]) =>
      message ? { path: `subtasks.${index}.${field}`, message } : [],
    );
  });
}

/** Accepts only a plan that can be run to its end with these agents. */
export function planSchema(agentKeys: readonly string[]): CompiledSchema<Plan> {
  return {
    jsonSchema: PLAN_FORM.jsonSchema,
    async validate(value) {
      const parsed = await PLAN_FORM.validate(value);
      const issues = parsed.ok ? planIssues(parsed.value, agentKeys) : [];
      return issues.length > 0 ? { ok: false, issues } : parsed;
    },
  };
}

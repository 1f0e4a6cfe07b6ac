import type { Actor } from "../access/actor.ts";
import { planSchema } from "../agents/project/plan.ts";
import type { Plan } from "../agents/project/terms.ts";
import { goalIn, RUN_TOOL } from "../agents/project/terms.ts";
import { usableAgents } from "../catalog/agent-access.ts";
import { loadCatalog } from "../catalog/catalog.ts";
import { invalid, invalidField } from "../core/errors.ts";
import type { Feature } from "../runs/feature.ts";
import { withProject } from "./with-project.ts";

/** Answers a message that starts with /project with a plan, and runs its subtasks once the member approves. */
export const projects: Feature = {
  checkMessage(text) {
    if (goalIn(text) === "") throw invalidField("input", "Write the project's goal after /project.");
  },
  prepareTask: withProject,
  editableCalls: { [RUN_TOOL]: checkEditedPlan },
};

/** The plan as it will be run, or an error for each field that is wrong. */
async function checkEditedPlan(user: Actor, edited: unknown): Promise<Plan> {
  const agentKeys = usableAgents(await loadCatalog(), user).map(({ key }) => key);
  const checked = await planSchema(agentKeys).validate(edited);
  if (checked.ok) return checked.value;
  throw invalid(checked.issues.map(({ path, message }) => ({ path: `arguments.${path}`, message })));
}

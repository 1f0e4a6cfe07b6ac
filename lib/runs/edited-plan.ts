import { planSchema } from "../agents/project/plan.ts";
import type { Plan } from "../agents/project/terms.ts";
import type { Actor } from "../auth/actor.ts";
import { usableAgents } from "../catalog/agent-access.ts";
import { loadCatalog } from "../catalog/catalog.ts";
import { invalid } from "../core/errors.ts";

/** The plan as it will be run, or an error for each field that is wrong. */
export async function checkEditedPlan(user: Actor, edited: unknown): Promise<Plan> {
  const agentKeys = usableAgents(await loadCatalog(), user).map(({ key }) => key);
  const checked = await planSchema(agentKeys).validate(edited);
  if (checked.ok) return checked.value;
  throw invalid(checked.issues.map(({ path, message }) => ({ path: `arguments.${path}`, message })));
}

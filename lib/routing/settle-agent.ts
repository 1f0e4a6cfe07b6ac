import { isSwitchboardError } from "../core/errors.ts";
import { log } from "../core/log.ts";
import { ROUTING_PURPOSE } from "../core/purposes.ts";
import { currentUser, runChild } from "../runs/execute/child-run.ts";
import type { Execution } from "../runs/execute/execute.ts";
import { planRun } from "../runs/plan/plan-run.ts";
import type { RunRow } from "../runs/store/rows.ts";
import type { RunPlan, RunSpec } from "../runs/store/spec.ts";
import { assign } from "./assign.ts";
import { planRouting, unconfirmed, verdictOf } from "./routing-model.ts";

type Unsure = NonNullable<RunSpec["unsure"]>;

async function consult(run: RunRow, execution: Execution, { request, current }: Unsure): Promise<RunPlan | undefined> {
  const { catalog } = execution;
  const model = catalog.settings.routingModel;
  if (!model) return undefined;
  const user = await currentUser(run);
  // No agent has been chosen yet, so no agent's budget pays.
  const parent = { ...run, agentKey: null, spec: { ...run.spec, costLimitUsd: undefined } };
  const verdict = verdictOf(
    await runChild(parent, execution, {
      slot: ROUTING_PURPOSE,
      purpose: ROUTING_PURPOSE,
      input: request.input ?? "",
      plan: () => planRouting(catalog, user, model, current),
    }),
  );
  if (!verdict) return undefined;
  const { agent, ...routing } = verdict;
  try {
    const plan = planRun(catalog, user, { ...request, agent });
    return { ...plan, spec: { ...plan.spec, routing, queue: run.spec.queue } };
  } catch (err) {
    if (!isSwitchboardError(err)) throw err;
    log.warn({ err, runId: run.id }, "The agent that the routing model chose cannot take the run");
    return undefined;
  }
}

/** Asks the routing model, in a child run, and gives the run to the agent that it names. Failing that, the first choice stands. */
export async function settleAgent(run: RunRow, execution: Execution): Promise<void> {
  const { unsure, routing, ...spec } = run.spec;
  if (!unsure || !routing) return;
  const standing = { method: routing.method, reason: unconfirmed(routing.reason) };
  const plan = await consult(run, execution, unsure);
  await assign(run, execution, plan ?? { ...run, spec: { ...spec, routing: standing } });
}

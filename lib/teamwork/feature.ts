import type { Team } from "../agents/delegation.ts";
import { delegationTools } from "../agents/delegation.ts";
import { usableAgents } from "../catalog/agent-access.ts";
import { DELEGATION_PURPOSE } from "../core/purposes.ts";
import { db } from "../db/runtime.ts";
import { authorityOf, lists } from "../runs/execute/authority.ts";
import { childId, currentUser, runChild } from "../runs/execute/child-run.ts";
import type { Execution } from "../runs/execute/execute.ts";
import type { Feature } from "../runs/feature.ts";
import { planRun } from "../runs/plan/plan-run.ts";
import type { RunRow } from "../runs/store/rows.ts";

/** The stored agents, and those from the config file, that a run may delegate to. */
function teamOf(run: RunRow, execution: Execution): Team {
  const { delegates = [], ancestors = [], metadata, variables, maxRetries } = run.spec;
  const from = { delegated_from: run.agentKey ?? "" };
  return {
    chain: [...ancestors, run].map(({ agentKey }) => agentKey ?? ""),
    async colleagues() {
      const { catalog, user, agent } = await authorityOf(run, execution);
      // An agent in a script's code can delegate to agents that only that script knows.
      return usableAgents(run.spec.inCode ? execution.catalog : catalog, user)
        .filter(({ key }) => lists(delegates, key) && lists(agent ? agent.delegates : delegates, key))
        .map(({ key, body }) => ({ key, name: body.name, description: body.description ?? body.role ?? "" }));
    },
    hasStarted: async ({ toolCallId }) => (await db().run.count({ where: { id: childId(run, toolCallId) } })) > 0,
    runChild: (agent, input, { toolCallId }) =>
      runChild(run, execution, {
        slot: toolCallId,
        purpose: DELEGATION_PURPOSE,
        input,
        plan: async () =>
          planRun(execution.catalog, await currentUser(run), {
            agent,
            maxRetries,
            metadata: { ...metadata, ...from },
            variables: { ...variables, ...from },
          }),
      }),
  };
}

/** Lets an agent hand tasks to its delegates. */
export const teamwork: Feature = {
  prepareTask(task, run, execution) {
    if (!run.spec.delegates?.length) return task;
    return { ...task, tools: [...task.tools, ...delegationTools(teamOf(run, execution))] };
  },
};

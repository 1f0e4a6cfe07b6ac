import type { Team } from "../agents/delegation.ts";
import { usableAgents } from "../catalog/agent-access.ts";
import { ALL } from "../catalog/keys.ts";
import { db } from "../db/runtime.ts";
import { childId, currentUser, runChild } from "./child-run.ts";
import type { Execution } from "./execute.ts";
import type { RunRow } from "./rows.ts";
import { planRun } from "./spec.ts";

/** The stored agents, and those from the config file, that a run may delegate to. */
export function teamOf(run: RunRow, execution: Execution): Team {
  const { catalog } = execution;
  const { delegates = [], ancestors = [], metadata, variables, maxRetries } = run.spec;
  const from = { delegated_from: run.agentKey ?? "" };
  return {
    chain: [...ancestors, run].map(({ agentKey }) => agentKey ?? ""),
    colleagues: async () =>
      usableAgents(catalog, await currentUser(run))
        .filter(({ key }) => delegates.includes(ALL) || delegates.includes(key))
        .map(({ key, body }) => ({ key, name: body.name, description: body.description ?? body.role ?? "" })),
    hasStarted: async ({ toolCallId }) => (await db().run.count({ where: { id: childId(run, toolCallId) } })) > 0,
    runChild: (agent, input, { toolCallId }) =>
      runChild(run, execution, {
        slot: toolCallId,
        purpose: "delegation",
        input,
        plan: async () =>
          planRun(catalog, await currentUser(run), {
            agent,
            maxRetries,
            metadata: { ...metadata, ...from },
            variables: { ...variables, ...from },
          }),
      }),
  };
}

import { MAX_RUNS_IN_TREE, type Team, tooManyRuns } from "../agents/delegation.ts";
import type { Result } from "../agents/result.ts";
import { SwitchboardError } from "../core/errors.ts";
import { userMessage } from "../core/messages.ts";
import { definitionOf } from "./agent.ts";
import { type Definition, mergeDefinitions } from "./definition.ts";
import type { CostLimit } from "./local-budget.ts";
import { runLocally } from "./run-locally.ts";

/** Where a run stands in its tree. */
export interface Lineage {
  ancestors: string[];
  tree: { size: number };
  /** The cost limits of the runs above it. */
  limits: CostLimit[];
}

/** The agent classes that a definition delegates to in a script. Each finished child is added to `children`. */
export function localTeam(parent: Definition, { ancestors, ...shared }: Lineage, children: Result[]): Team {
  const members = (parent.delegates ?? []).map((agent) => {
    const member = typeof agent === "string" ? undefined : definitionOf(agent);
    if (member?.key) return { ...member, key: member.key };
    throw new SwitchboardError(
      "bad_setting",
      "In a script, delegates must be agent classes, each with a name or a key.",
    );
  });
  const chain = [...ancestors, parent.key ?? ""];
  const from = { delegated_from: parent.key ?? "" };
  const { llm, inputs, variables, metadata, approve } = parent;
  return {
    chain,
    colleagues: async () =>
      members.map(({ key, displayName, description, role }) => ({
        key,
        name: displayName ?? key,
        description: description ?? role ?? "",
      })),
    async runChild(key, task, { signal }) {
      if (shared.tree.size++ >= MAX_RUNS_IN_TREE) throw tooManyRuns();
      const member = members.find((candidate) => candidate.key === key) as Definition;
      const definition = mergeDefinitions({ llm, approve }, member, {
        inputs,
        variables: { ...variables, ...from },
        metadata: { ...metadata, ...from },
      });
      const { result } = await runLocally(definition, [userMessage(task)], { signal }, { ...shared, ancestors: chain });
      children.push(result);
      return result;
    },
  };
}

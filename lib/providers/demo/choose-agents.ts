import { DELEGATE_TOOL } from "../../core/tool-names.ts";
import type { DemoCall } from "./choose-tools.ts";
import { best, overlap, partsOf } from "./match.ts";

export interface ListedAgent {
  key: string;
  name: string;
  description: string;
}

/** One task for each agent that some part of the request fits best. */
export function chooseAgents(request: string, agents: readonly ListedAgent[]): DemoCall[] {
  const tasks = new Map<string, string[]>();
  for (const part of partsOf(request)) {
    // The name counts twice: "order" says more for an agent called Orders than for one that mentions them.
    const agent = best(
      agents,
      ({ name, description }) => overlap(part, name) + overlap(part, `${name} ${description}`),
    );
    if (agent) tasks.set(agent.key, [...(tasks.get(agent.key) ?? []), part]);
  }
  return [...tasks].map(([key, parts]) => ({
    name: DELEGATE_TOOL,
    arguments: { agent_key: key, task: parts.join("\n") },
  }));
}

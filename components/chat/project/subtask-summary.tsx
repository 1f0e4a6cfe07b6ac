import type { ReactNode } from "react";
import { ROLES } from "@/lib/agents/project/roles.ts";
import type { Subtask } from "@/lib/agents/project/terms.ts";
import { useAgentChoices } from "./use-agent-choices.ts";

/** A subtask's number and title, who does it, and what it waits for. */
export function SubtaskSummary({ subtask, all }: { subtask: Subtask; all: readonly Subtask[] }): ReactNode {
  const agents = useAgentChoices();
  const { title, role, agent, dependsOn } = subtask;
  const who = agent === null ? ROLES[role].name : (agents.find(({ key }) => key === agent)?.name ?? agent);
  const after = all.flatMap(({ id }, index) => (dependsOn.includes(id) ? index + 1 : []));
  return (
    <div className="flex min-w-0 flex-1 gap-2">
      <span className="w-5 shrink-0 text-muted tabular-nums">{all.indexOf(subtask) + 1}</span>
      <div className="wrap-anywhere min-w-0">
        <p className="font-medium">
          <bdi>{title || "Untitled"}</bdi>
        </p>
        <p className="text-[13px] text-muted">
          <bdi>{who}</bdi>
          {after.length > 0 && ` · after ${after.join(", ")}`}
        </p>
      </div>
    </div>
  );
}

import { ChevronDown } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { Run } from "@/lib/core/run.ts";
import type { AgentChoice } from "@/lib/people/overview.ts";
import { catchLostFocus } from "../frame/composer-focus.ts";
import { Menu, MenuChoices } from "../ui/menu.tsx";

const AUTO: AgentChoice = {
  key: "auto",
  name: "Auto",
  description: "Sends each message to the agent that suits it best.",
  model: "",
  starters: [],
};

/** Auto is offered once there is a choice to make. */
export function withAuto(agents: AgentChoice[]): AgentChoice[] {
  return agents.length > 1 ? [AUTO, ...agents] : agents;
}

/** What was picked for this run. */
export function pickOf(run: Run | null | undefined): string | null | undefined {
  return run?.routing ? AUTO.key : run?.agent;
}

/** The wanted agent may since have been disabled, or closed to this user. */
export function pickAgent(agents: AgentChoice[], wanted: string | null | undefined): AgentChoice | undefined {
  return agents.find(({ key }) => key === wanted) ?? agents.find(({ key }) => key === "default") ?? agents[0];
}

function Choice({ agent }: { agent: AgentChoice }): ReactNode {
  return (
    <span className="grid gap-0.5 py-0.5">
      <span className="flex min-w-0 items-baseline gap-2">
        <span className="truncate font-medium">{agent.name}</span>{" "}
        <span className="truncate text-muted text-xs">{agent.model}</span>
      </span>
      {agent.description && <span className="line-clamp-2 text-[13px] text-muted">{agent.description}</span>}
    </span>
  );
}

interface AgentPickerProps {
  agents: AgentChoice[];
  agent: AgentChoice;
  onChange(key: string): void;
}

export function AgentPicker({ agents, agent, onChange }: AgentPickerProps): ReactNode {
  const hasPicked = useRef(false);

  function goOnToComposer(event: Event): void {
    if (hasPicked.current && catchLostFocus()) event.preventDefault();
    hasPicked.current = false;
  }

  const trigger = (
    <button type="button" className="flex h-9 min-w-0 items-center gap-2 rounded-lg px-2.5 hover:bg-wash sm:shrink-0">
      <span className="sr-only">Agent: </span>
      <span className="max-w-56 truncate font-medium text-[15px]">{agent.name}</span>{" "}
      {agent.model && <span className="max-w-40 truncate text-muted">{agent.model}</span>}
      <ChevronDown aria-hidden className="size-4 shrink-0 text-muted" />
    </button>
  );
  return (
    <Menu trigger={trigger} className="w-88" onCloseAutoFocus={goOnToComposer}>
      <MenuChoices
        label="Agent"
        value={agent.key}
        choices={agents.map((choice) => ({ value: choice.key, label: <Choice agent={choice} /> }))}
        onChange={(key) => {
          hasPicked.current = true;
          onChange(key);
        }}
      />
    </Menu>
  );
}

import { Bot, Users } from "lucide-react";
import type { ReactNode } from "react";
import { isSettled, type ToolCall } from "@/lib/core/messages.ts";
import type { Run } from "@/lib/core/run.ts";
import { LIST_AGENTS_TOOL } from "@/lib/core/tool-names.ts";
import { useHidesDelegation } from "../../data/overview.tsx";
import { ChildRun } from "./child-run.tsx";
import { Fold } from "./fold.tsx";
import { ToolCallView } from "./tool-call.tsx";
import { ToolArguments, ToolValue } from "./tool-value.tsx";

interface DelegationCallProps {
  runId: string;
  call: ToolCall;
  live: boolean;
  /** Missing until it has started, and for good if the call was refused. */
  child: Run | undefined;
}

/** A call to one of the two tools by which an agent reaches others. */
export function DelegationCall({ runId, call, live, child }: DelegationCallProps): ReactNode {
  const hidden = useHidesDelegation();
  if (child) return <ChildRun run={child} />;
  if (hidden) return null;
  const active = live && !isSettled(call);
  if (call.name === LIST_AGENTS_TOOL && call.error === undefined) {
    return (
      <Fold icon={Users} active={active} label={`${active ? "Looking" : "Looked"} up who can help`}>
        {call.result !== undefined && <ToolValue label="Agents" value={call.result} />}
      </Fold>
    );
  }
  if (!active) return <ToolCallView runId={runId} call={call} live={live} />;
  return (
    <Fold icon={Bot} active label="Asking…">
      <ToolArguments call={call} />
    </Fold>
  );
}

import { ChevronDown, Route } from "lucide-react";
import type { ReactNode } from "react";
import type { Routing, Run } from "@/lib/core/run.ts";
import { useOverview } from "../data/overview.tsx";
import { Menu, MenuItem, MenuLabel } from "../ui/menu.tsx";
import { UNSAVED } from "./thread/branch.ts";
import { useThreadActions } from "./thread/use-thread.ts";

interface RoutingLineProps {
  run: Run;
  routing: Routing;
  /** The user's message that the run answers. */
  questionId: string | null;
}

/** Says whom Auto chose and why, and offers the other agents. */
export function RoutingLine({ run, routing, questionId }: RoutingLineProps): ReactNode {
  const { send } = useThreadActions();
  const others = useOverview().agents.filter(({ key }) => key !== run.agent);
  const trigger = (
    <button
      type="button"
      disabled={questionId === UNSAVED}
      className="flex h-7 shrink-0 items-center gap-1 rounded-md px-1.5 hover:bg-wash hover:text-ink"
    >
      Change<span className="sr-only"> agent</span>
      <ChevronDown aria-hidden className="size-3.5" />
    </button>
  );
  return (
    <div className="flex min-h-7 items-start gap-2 text-[13px] text-muted">
      <Route aria-hidden className="mt-1.5 size-4 shrink-0" />
      <p className="wrap-anywhere min-w-0 py-1 leading-5">
        {routing.pending ? (
          "Choosing an agent…"
        ) : (
          <>
            Auto chose <bdi className="font-medium text-ink">{run.agentName}</bdi>. <bdi>{routing.reason}</bdi>
          </>
        )}
      </p>
      {!routing.pending && others.length > 0 && (
        <Menu trigger={trigger} className="max-w-72">
          <MenuLabel>Answer again with</MenuLabel>
          {others.map(({ key, name }) => (
            <MenuItem key={key} onSelect={() => void send({ parentId: questionId }, key)}>
              <span className="truncate">{name}</span>
            </MenuItem>
          ))}
        </Menu>
      )}
    </div>
  );
}

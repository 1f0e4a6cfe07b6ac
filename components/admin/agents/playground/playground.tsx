import { FlaskConical, RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import type { FileReference } from "@/lib/files/shapes.ts";
import { fieldIssues } from "../../../api/request.ts";
import { Composer } from "../../../chat/composer.tsx";
import { Starters } from "../../../chat/starters.tsx";
import { useScrollFollow } from "../../../chat/use-scroll-follow.ts";
import { useOverview } from "../../../data/overview.tsx";
import { Button } from "../../../ui/button.tsx";
import { EmptyState } from "../../../ui/empty-state.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { type Agent, labelOf } from "../common/agent.ts";
import { TrialTurnView } from "./trial-turn.tsx";
import { useTrial } from "./use-trial.ts";

interface PlaygroundProps {
  /** The saved agent that the cost is booked to. */
  agentKey: string | undefined;
  draft: Agent;
  samples: Record<string, string>;
}

/** Names a field of the draft as the form does. */
function explain(error: Error): string {
  const issues = fieldIssues(error).map(
    ({ path, message }) => `${labelOf(path.replace(/^draft\.(\w+).*/, "$1"))}: ${message}`,
  );
  return issues.join(" ") || error.message;
}

export function Playground({ agentKey, draft, samples }: PlaygroundProps): ReactNode {
  const { user } = useOverview();
  const { turns, busy, error, ...trial } = useTrial();
  const { scroller, rows, jumpToEnd } = useScrollFollow(0);
  const name = draft.name.trim() || "New agent";

  function send(input: string, files: FileReference[] = []): Promise<boolean> {
    jumpToEnd();
    return trial.send(input, files, { agent: agentKey, draft: { ...draft, name }, variables: samples });
  }

  return (
    <section aria-label="Playground" className="flex h-full flex-col rounded-xl border">
      <div className="flex h-12 shrink-0 items-center justify-between border-b pr-2 pl-4">
        <h2 className="font-semibold">Playground</h2>
        <Button size="sm" variant="ghost" icon={RotateCcw} disabled={turns.length === 0} onClick={trial.reset}>
          Reset
        </Button>
      </div>
      <div ref={scroller} className="relative min-h-0 flex-1 overflow-y-auto">
        <div ref={rows} className="flex flex-col gap-3 p-4">
          {turns.map((turn, index) => (
            <TrialTurnView key={index} {...turn} />
          ))}
          {turns.length === 0 && (
            <>
              <EmptyState icon={FlaskConical} title="Try it before you save">
                Each message runs the agent as the form has it now. Model calls are billed, and tools really run.
              </EmptyState>
              <Starters starters={draft.starters} onPick={send} />
            </>
          )}
        </div>
      </div>
      <div className="grid gap-2 p-3 pt-0">
        {error && <Notice tone="danger">{explain(error)}</Notice>}
        <Composer
          autoFocus={false}
          draftKey={`${user.id}:playground:${agentKey ?? ""}`}
          agentName={name}
          busy={busy}
          onSend={send}
          onStop={trial.stop}
        />
      </div>
    </section>
  );
}

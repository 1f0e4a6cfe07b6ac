import { ListChecks } from "lucide-react";
import type { ReactNode } from "react";
import { PROJECT_COMMAND } from "@/lib/agents/project/terms.ts";

/** Offers the command from its slash until its goal begins. */
export function ProjectHint({ text, onPick }: { text: string; onPick(text: string): void }): ReactNode {
  const completed = `${PROJECT_COMMAND} `;
  if (!text || !completed.startsWith(text.toLowerCase())) return null;
  return (
    <button
      type="button"
      onClick={() => onPick(completed)}
      className="mb-1 flex w-full items-start gap-2 rounded-2xl px-2.5 py-2 text-left hover:bg-wash"
    >
      <ListChecks aria-hidden className="mt-0.5 size-4 shrink-0 text-accent" />
      <span>
        <span className="font-medium">{PROJECT_COMMAND}</span>{" "}
        <span className="text-muted">and a goal: get a plan of subtasks that you can edit and start</span>
      </span>
    </button>
  );
}

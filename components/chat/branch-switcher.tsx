import { ChevronLeft, ChevronRight, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { MessageView } from "@/lib/history/messages.ts";
import { IconButton } from "../ui/button.tsx";
import { useThreadActions } from "./thread/use-thread.ts";

export function BranchSwitcher({ message: { id, siblings } }: { message: MessageView }): ReactNode {
  const { switchTo } = useThreadActions();
  if (siblings.length < 2) return null;
  const index = siblings.indexOf(id);

  // Not `disabled`, which would drop the focus on reaching the first or last version.
  const step = (icon: LucideIcon, label: string, target: string | undefined): ReactNode => (
    <IconButton
      {...{ icon, label }}
      aria-disabled={!target}
      onClick={() => target && switchTo(target)}
      className="w-6! aria-disabled:cursor-default aria-disabled:opacity-40"
    />
  );
  return (
    <div data-holds-still className="flex items-center text-muted text-xs tabular-nums">
      {step(ChevronLeft, "Previous version", siblings[index - 1])}
      <span aria-live="polite" className="whitespace-nowrap px-0.5">
        {index + 1} / {siblings.length}
      </span>
      {step(ChevronRight, "Next version", siblings[index + 1])}
    </div>
  );
}

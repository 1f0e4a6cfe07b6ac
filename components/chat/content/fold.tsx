import clsx from "clsx";
import { ChevronRight, type LucideIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Spinner } from "../../ui/button.tsx";

interface FoldProps {
  icon: LucideIcon;
  /** Shows a spinner in place of the icon. */
  active?: boolean;
  label: ReactNode;
  children: ReactNode;
}

/** One quiet line that opens on a click. Its content is not rendered until then. */
export function Fold({ icon: Icon, active, label, children }: FoldProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="flex min-h-7 w-fit max-w-full select-none items-center gap-2 rounded-md text-muted hover:text-ink [&::-webkit-details-marker]:hidden">
        {active ? <Spinner /> : <Icon aria-hidden className="size-4 shrink-0" />}
        <span className="truncate">{label}</span>
        <ChevronRight aria-hidden className={clsx("size-3.5 shrink-0 transition-transform", open && "rotate-90")} />
      </summary>
      {open && <div className="mt-1 mb-2 ml-2 flex flex-col gap-2 border-l pl-4">{children}</div>}
    </details>
  );
}

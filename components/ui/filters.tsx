import clsx from "clsx";
import { ListFilter } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { Badge } from "./badge.tsx";
import { Button } from "./button.tsx";

/** Marks the control of a filter that is set. */
export const SET_FILTER = "border-accent! bg-accent-wash!";

interface FiltersProps {
  /** How many are set. */
  count: number;
  /** A control that is never folded away. */
  lead?: ReactNode;
  onClear(): void;
  children: ReactNode;
}

/** A grid of filters. On a phone they would fill the screen, so there they fold behind a button. */
export function Filters({ count, lead, onClear, children }: FiltersProps): ReactNode {
  const id = useId();
  const [open, setOpen] = useState(false);
  return (
    <search
      aria-label="Filters"
      className="grid grid-cols-2 items-end gap-2 sm:grid-cols-[repeat(auto-fill,minmax(9rem,1fr))]"
    >
      {lead}
      <Button
        icon={ListFilter}
        aria-expanded={open}
        aria-controls={id}
        className={clsx("aria-expanded:bg-wash sm:hidden", !lead && "col-span-full")}
        onClick={() => setOpen(!open)}
      >
        Filters {count > 0 && <Badge tone="accent">{count}</Badge>}
      </Button>
      <div id={id} className={clsx("contents", !open && "max-sm:hidden")}>
        {children}
        {count > 0 && (
          <Button variant="ghost" className="justify-self-start" onClick={onClear}>
            Clear filters
          </Button>
        )}
      </div>
    </search>
  );
}

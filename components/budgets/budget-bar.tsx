import type { ReactNode } from "react";
import type { BudgetUse } from "@/lib/costs/budget-shapes.ts";
import { formatCost } from "../ui/format-cost.ts";
import { Meter } from "./meter.tsx";
import { budgetTitle, resetTime } from "./words.ts";

interface BarProps {
  title: string;
  figure: string;
  percent: number;
  note?: string;
}

export function Bar({ title, figure, percent, note }: BarProps): ReactNode {
  return (
    <div className="grid min-w-0 flex-1 grid-cols-1 gap-1.5">
      <div className="flex flex-wrap items-baseline justify-between gap-x-3">
        <span className="wrap-anywhere font-medium">{title}</span>
        <span className="text-[13px] text-muted tabular-nums">{figure}</span>
      </div>
      <Meter label={title} percent={percent} />
      {note && <p className="wrap-anywhere text-[13px] text-muted">{note}</p>}
    </div>
  );
}

export function BudgetBar({ budget }: { budget: BudgetUse }): ReactNode {
  const { spentUsd, limitUsd, heldUsd, percent, resetsAt, members = [] } = budget;
  const nearest = members.map((member) => `${member.name} ${formatCost(member.spentUsd)}`).join(", ");
  const notes = [
    `Resets ${resetTime(resetsAt)}`,
    heldUsd !== "0" && `${formatCost(heldUsd)} held for calls in flight`,
    nearest && `Nearest the limit: ${nearest}`,
  ];
  return (
    <Bar
      title={budgetTitle(budget)}
      figure={`${formatCost(spentUsd)} of ${formatCost(limitUsd)} · ${percent}%`}
      percent={percent}
      note={notes.filter(Boolean).join(" · ")}
    />
  );
}

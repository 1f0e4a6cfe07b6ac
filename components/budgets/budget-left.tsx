import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef } from "react";
import { Notice } from "../ui/notice.tsx";
import { Meter } from "./meter.tsx";
import { budgetsKey, useMyBudgets } from "./queries.ts";
import { myBudgetTitle, resetTime, WARNING_PERCENT, whatIsLeft } from "./words.ts";

const THIS_PERIOD = { day: "today", week: "this week", month: "this month" };

/** The fullest of the budgets that apply whichever agent answers. */
export function SidebarBudget(): ReactNode {
  const budget = useMyBudgets().data?.find(({ agent }) => agent === null);
  if (!budget) return null;
  const title = myBudgetTitle(budget);
  return (
    <div title={`${title} resets ${resetTime(budget.resetsAt)}`} className="grid gap-1.5 px-2 pt-1 pb-2">
      <p className="truncate text-muted text-xs">
        {budget.scope !== "user" && `${budget.name}: `}
        {whatIsLeft(budget)} {THIS_PERIOD[budget.period]}
      </p>
      <Meter label={title} percent={budget.percent} />
    </div>
  );
}

interface LowBudgetProps {
  agentKey: string | undefined;
  /** An answer is being written. When it ends, the budgets are read again. */
  busy: boolean;
  /** A refusal is being shown, which says more. */
  quiet: boolean;
}

export function LowBudget({ agentKey, busy, quiet }: LowBudgetProps): ReactNode {
  const client = useQueryClient();
  const budget = useMyBudgets().data?.find(({ agent }) => agent === null || agent === agentKey);
  const wasBusy = useRef(busy);
  useEffect(() => {
    if (wasBusy.current && !busy) void client.invalidateQueries({ queryKey: budgetsKey });
    wasBusy.current = busy;
  }, [busy, client]);
  if (quiet || !budget || budget.percent < WARNING_PERCENT) return null;
  return (
    <Notice tone="warning" className="mb-2">
      {myBudgetTitle(budget)} {budget.percent < 100 ? `has ${whatIsLeft(budget)}` : "is used up"}. It resets{" "}
      {resetTime(budget.resetsAt)}.
    </Notice>
  );
}

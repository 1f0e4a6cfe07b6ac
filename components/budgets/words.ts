import type { BudgetUse, MyBudget } from "@/lib/costs/budget-shapes.ts";
import { formatCost } from "../ui/format-cost.ts";

export const WARNING_PERCENT = 80;
export const PERIODS = { day: "daily", week: "weekly", month: "monthly" };

/** In the reader's time zone, where the workspace's midnight can be any hour. */
export function resetTime(resetsAt: string): string {
  return new Date(resetsAt).toLocaleString(undefined, {
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
  });
}

export function budgetTitle({ scope, name, period }: Pick<BudgetUse, "scope" | "name" | "period">): string {
  const owner = {
    org: "The organisation's",
    user: `${name}'s`,
    group: `The ${name} group's`,
    agent: `The ${name} agent's`,
  };
  return `${owner[scope]} ${PERIODS[period]} budget`;
}

export function myBudgetTitle(budget: MyBudget): string {
  return budget.scope === "user" ? `Your ${PERIODS[budget.period]} budget` : budgetTitle(budget);
}

export function whatIsLeft({ leftUsd, percent }: MyBudget): string {
  return `${leftUsd === null ? `${Math.max(0, 100 - percent)}%` : formatCost(leftUsd)} left`;
}

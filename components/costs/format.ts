import type { Dimension } from "@/lib/costs/reports/dimensions.ts";
import type { Figures } from "@/lib/costs/reports/shapes.ts";
import { formatCost } from "../ui/format-cost.ts";

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 1 });
const PERCENT = new Intl.NumberFormat("en-US", { style: "percent", maximumFractionDigits: 1 });
const DAY = new Intl.DateTimeFormat("en-US", { month: "short", day: "numeric", timeZone: "UTC" });
const FULL_DAY = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" });

export const DIMENSION_NAMES: Record<Dimension, string> = {
  user: "User",
  group: "Group",
  agent: "Agent",
  model: "Model",
  provider: "Provider",
  purpose: "Purpose",
};

export function formatCount(count: number): string {
  return count < 10_000 ? count.toLocaleString("en-US") : COMPACT.format(count);
}

export function formatPercent(share: number): string {
  return PERCENT.format(share);
}

export function formatDays({ from, to }: { from: string; to: string }, withYear = false): string {
  return (withYear ? FULL_DAY : DAY).formatRange(new Date(from), new Date(to));
}

/** Where some prices are unknown, the sum is only a lower bound. */
export function formatSpend({
  costUsd,
  unpricedCalls,
}: Pick<Figures, "unpricedCalls"> & { costUsd: string | null }): string {
  if (unpricedCalls === 0) return formatCost(costUsd);
  return Number(costUsd) === 0 ? "Unknown" : `≥ ${formatCost(costUsd)}`;
}

export function formatChange(now: number | null, before: number | null): string | undefined {
  if (now === null || !before) return undefined;
  return `${now >= before ? "+" : "−"}${formatPercent(Math.abs(now / before - 1))}`;
}

// The smallest table that can answer a report: the sums by subject, the cells, or the rows themselves.
import type { Dimension } from "./dimensions.ts";
import { isInstant, type Scope } from "./scope.ts";

export type Grouping = Dimension | "day" | "org";

/** Each set of cells lacks one of these, and is named after it. The set that is usually smallest comes first. */
const LEFT_OUT = [["user", "group"], ["agent"], ["model", "provider", "purpose"]] as const satisfies Dimension[][];

export type SumSource = "subjects" | (typeof LEFT_OUT)[number][0] | "rows";

export function sourceFor({ filters, from, to }: Scope, by: Grouping): SumSource {
  // Only the rows know the time of day.
  if (isInstant(from) || isInstant(to)) return "rows";
  const needed = new Set(filters.map(({ dimension }) => dimension));
  if (by !== "day" && by !== "org") needed.add(by);
  if (needed.size <= 1) return "subjects";
  return LEFT_OUT.find((lacking) => !lacking.some((dimension) => needed.has(dimension)))?.[0] ?? "rows";
}

import type { Run } from "@/lib/core/run.ts";
import { childRunsOf } from "./thread/run-tree.ts";

/** A shown run's direct children, live or stored, oldest first. One that has not changed keeps its identity. */
export function useChildRuns(run: Run): Run[] {
  return childRunsOf(run);
}

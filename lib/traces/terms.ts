// What the server and the browser both know about traces.
import type { RunStatus } from "../core/run.ts";

export const STATUS_NAMES: Record<RunStatus, string> = {
  completed: "Completed",
  failed: "Failed",
  cancelled: "Stopped",
  running: "Running",
  waiting_approval: "Waiting for approval",
  queued: "Queued",
};

/** As a filter's value: calls without an agent, or users without a group. No key can look like it. */
export const NONE = "(none)";

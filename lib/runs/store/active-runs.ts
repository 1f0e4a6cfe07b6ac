import { processWide } from "../../db/runtime.ts";
import type { Lease } from "./event-store.ts";
import type { LiveLog } from "./live-log.ts";

export interface ActiveRun {
  lease: Lease;
  controller: AbortController;
  /** Set once the events of earlier holders have been read. */
  log?: LiveLog;
  /** Settles when this process has let go of the run. */
  released: Promise<void>;
}

/** The run trees that this process is working on, by the id of their top run. */
export const activeRuns = processWide("activeRuns", () => new Map<string, ActiveRun>());

export function stopTopic(rootId: string): string {
  return `stop:${rootId}`;
}

import { processWide } from "../db/runtime.ts";
import type { Hold } from "./event-store.ts";
import type { LiveLog } from "./live-log.ts";

export interface HeldRun {
  hold: Hold;
  controller: AbortController;
  /** Set once the events of earlier holders have been read. */
  log?: LiveLog;
  /** Settles when this process has let go of the run. */
  released: Promise<void>;
}

/** The run trees that this process is working on, by the id of their top run. */
export const heldRuns = processWide("heldRuns", () => new Map<string, HeldRun>());

export function stopTopic(rootId: string): string {
  return `stop:${rootId}`;
}

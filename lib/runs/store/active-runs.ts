import { processWide, runtime } from "../../db/runtime.ts";
import type { Lease } from "./event-store.ts";
import type { LiveLog } from "./live-log.ts";

export interface ActiveRun {
  lease: Lease;
  controller: AbortController;
  /** Set once the events that earlier processes stored have been read. */
  log?: LiveLog;
  /** Settles when this process has let go of the run. */
  released: Promise<void>;
  /** For a queued run, which takes one of the worker's slots: the id of its user. */
  queuedBy?: string;
  /** How many of its runs are waiting for money or for an earlier answer. While any is, it takes no slot. */
  waits: number;
}

/** The run trees that this process is working on, by the id of their top run. */
export const activeRuns = processWide("activeRuns", () => new Map<string, ActiveRun>());

export function stopTopic(rootId: string): string {
  return `stop:${rootId}`;
}

/** A queued run may be due, or a slot may be free. */
export const QUEUE_TOPIC = "queue";

/** Waits for something without taking a slot meanwhile. */
export async function outsideWorkerSlot<Result>(rootId: string, wait: () => Promise<Result>): Promise<Result> {
  const active = activeRuns.get(rootId);
  if (!active?.queuedBy) return wait();
  active.waits++;
  runtime().signals.emitLocally(QUEUE_TOPIC);
  try {
    return await wait();
  } finally {
    active.waits--;
  }
}

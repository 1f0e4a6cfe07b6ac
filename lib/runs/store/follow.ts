import { db, runtime } from "../../db/runtime.ts";
import { activeRuns } from "./active-runs.ts";
import { eventsTopic, readFrames } from "./event-store.ts";
import type { Frame } from "./frames.ts";
import type { RunRef } from "./view.ts";

/** How long a lost notification can delay a subscriber. */
const POLL_MS = 2000;

async function isOver(id: string): Promise<boolean> {
  return (await db().run.count({ where: { id, finishedAt: null } })) === 0;
}

/** Passes the events of a run and its descendants, out of its whole tree's. */
function subtreeFilter(runId: string): (frame: Frame) => boolean {
  const members = new Set([runId]);
  return ({ event }) => {
    if (event.type === "run.started" && event.parentRunId && members.has(event.parentRunId)) members.add(event.runId);
    return members.has(event.runId);
  };
}

/**
 * A run's events after `afterId`, as they happen, until it ends or the signal aborts. It works on any node,
 * and reads only as fast as it is consumed, so a slow subscriber holds nothing back.
 */
export async function* followRun(
  { id, rootId }: RunRef,
  afterId: number,
  signal: AbortSignal,
): AsyncGenerator<Frame[]> {
  let cursor = afterId;
  let changed = true;
  let wake = (): void => {};
  const notice = (): void => {
    changed = true;
    wake();
  };
  const unsubscribe = runtime().signals.on(eventsTopic(rootId), notice);
  const poll = setInterval(notice, POLL_MS);
  signal.addEventListener("abort", notice);

  try {
    const isWanted = subtreeFilter(id);
    // A child's descendants may have started before the point of resumption.
    if (id !== rootId) for (const frame of await readFrames(rootId, 0)) isWanted(frame);
    while (!signal.aborted) {
      changed = false;
      const live = activeRuns.get(rootId)?.log;
      // This is asked before the events are read. The other way round, a run could end in between and lose its last ones.
      const over = !live && (await isOver(id));
      const frames = live ? live.read(cursor) : await readFrames(rootId, cursor);
      cursor = frames.at(-1)?.id ?? cursor;
      const wanted = id === rootId ? frames : frames.filter(isWanted);
      if (wanted.length > 0) yield wanted;
      if (wanted.some(({ event }) => event.type === "run.finished" && event.runId === id) || over) return;
      if (!changed) await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    unsubscribe();
    clearInterval(poll);
    signal.removeEventListener("abort", notice);
  }
}

/** Waits until the run ends or, if `orApproval`, needs a person; or until the signal aborts. */
export async function waitForRun(run: RunRef, signal: AbortSignal, orApproval = false): Promise<void> {
  const awaited = new Set<string>();
  for await (const frames of followRun(run, 0, signal)) {
    for (const { event } of frames) {
      if (!("toolCallId" in event)) continue;
      awaited[event.type === "approval.requested" ? "add" : "delete"](`${event.runId}:${event.toolCallId}`);
    }
    if (orApproval && awaited.size > 0) return;
  }
}

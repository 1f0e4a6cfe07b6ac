import { isDelta, type RunEvent } from "../../core/events.ts";

/**
 * An event with its place in the stream. The id counts what has been sent: one for an event, and one for
 * each character of a delta. So deltas can be merged or split at will, and any id ever given out still resumes exactly.
 */
export interface Frame {
  id: number;
  event: RunEvent;
}

/** Each new lease on a run numbers from a higher multiple of this, above any id given out under an earlier one. */
export const IDS_PER_LEASE = 1_000_000_000;

export function weightOf(event: RunEvent): number {
  return isDelta(event) ? event.text.length : 1;
}

export function continues(earlier: RunEvent, later: RunEvent): boolean {
  return isDelta(earlier) && earlier.type === later.type && earlier.runId === later.runId;
}

/** What a subscriber that has seen `afterId` is still owed, from frames in order. */
export function framesAfter(frames: readonly Frame[], afterId: number): Frame[] {
  return frames.slice(frames.findLastIndex((frame) => frame.id <= afterId) + 1).map(({ id, event }) => {
    const unseen = id - afterId;
    return {
      id,
      event: isDelta(event) && unseen < event.text.length ? { ...event, text: event.text.slice(-unseen) } : event,
    };
  });
}

export function mergeDeltas(frames: readonly Frame[]): Frame[] {
  const merged: Frame[] = [];
  for (const frame of frames) {
    const last = merged.at(-1);
    const { id, event } = frame;
    if (
      last &&
      isDelta(last.event) &&
      isDelta(event) &&
      continues(last.event, event) &&
      last.id + event.text.length === id
    ) {
      merged[merged.length - 1] = { id, event: { ...event, text: last.event.text + event.text } };
    } else merged.push(frame);
  }
  return merged;
}

/** What a run had streamed since its last step ended. */
export function unfinishedOutput(frames: readonly Frame[], runId: string): { text: string; reasoning: string } {
  const own = frames.map(({ event }) => event).filter((event) => event.runId === runId);
  const tail = own.slice(own.findLastIndex((event) => !isDelta(event)) + 1).filter(isDelta);
  const joined = (type: string): string => tail.map((event) => (event.type === type ? event.text : "")).join("");
  return { text: joined("text.delta"), reasoning: joined("reasoning.delta") };
}

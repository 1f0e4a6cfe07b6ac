import { isDelta, type RunEvent } from "../../core/events.ts";
import { msUntilTick } from "../../core/tick.ts";
import type { Transaction } from "../../db/client.ts";
import { runtime } from "../../db/runtime.ts";
import { activeRuns } from "./active-runs.ts";
import { eventsTopic, type Lease, removeFrames, storeFrames, underLease } from "./event-store.ts";
import { continues, type Frame, framesAfter, IDS_PER_LEASE, weightOf } from "./frames.ts";
import { msUntilNextStore, storeTogether } from "./store-together.ts";

/** A busy process sends larger pieces less often, since a write costs far more than the text in it. */
function msUntilNextBatch(): number {
  return msUntilTick(Math.min(Math.max(40, 2 * activeRuns.size), 100));
}

type Write = (tx: Transaction) => Promise<void>;

/**
 * The events of a run tree that this process works on. Text reaches local subscribers from memory, and the
 * database a little later. Any other event is shown only once it is stored, together with its checkpoint.
 */
export class LiveLog {
  private readonly frames: Frame[];
  readonly lease: Lease;
  private readonly onFailure: (error: unknown) => void;
  private lastId: number;
  /** How many frames are in the database. */
  private stored: number;
  /** The first frame of each checkpoint that is not stored yet. Subscribers get only the frames before these. */
  private readonly gates: number[] = [];
  private pending: RunEvent | undefined;
  private batchTimer: NodeJS.Timeout | undefined;
  private storeTimer: NodeJS.Timeout | undefined;
  private writes: Promise<void> = Promise.resolve();

  /**
   * `earlier` is what earlier processes stored. `opening` has the same id whoever sends it, so it is never
   * repeated. `onFailure` hears of a write that failed; none follows it.
   */
  constructor(lease: Lease, earlier: Frame[], opening: RunEvent, onFailure: (error: unknown) => void) {
    this.lease = lease;
    this.frames = earlier.length > 0 ? [...earlier] : [{ id: 1, event: opening }];
    this.stored = earlier.length;
    this.lastId = lease.fence * IDS_PER_LEASE + 1;
    this.onFailure = onFailure;
  }

  read(afterId: number): Frame[] {
    return framesAfter(this.gates.length > 0 ? this.frames.slice(0, this.gates[0]) : this.frames, afterId);
  }

  /** The first delta after a pause goes out at once; those that follow it are gathered. */
  emit(event: RunEvent): void {
    if (this.pending && isDelta(this.pending) && isDelta(event) && continues(this.pending, event)) {
      this.pending.text += event.text;
      return;
    }
    this.release();
    this.pending = { ...event };
    if (!this.batchTimer || !isDelta(event)) this.release();
    if (isDelta(event)) this.batchTimer ??= setTimeout(() => this.endBatch(), msUntilNextBatch());
  }

  /** Runs `write` and stores the events in one transaction, after all earlier writes. */
  commit(events: RunEvent[], write: Write): Promise<void> {
    this.release();
    this.gates.push(this.frames.length);
    for (const event of events) this.append(event);
    const end = this.frames.length;
    return this.enqueue(async () => {
      await underLease(this.lease, async (tx) => {
        await storeFrames(tx, this.lease.rootId, this.frames.slice(this.stored, end));
        await write(tx);
      });
      this.stored = end;
      this.gates.shift();
      this.announce();
    });
  }

  /** Ends the log with the event that `write` returns, and folds its batches into one with the deltas merged. */
  finish(write: (tx: Transaction) => Promise<RunEvent>): Promise<void> {
    this.release();
    this.stopTimers();
    return this.enqueue(async () => {
      const last = await underLease(this.lease, async (tx) => {
        const frame = { id: this.lastId + 1, event: await write(tx) };
        await removeFrames(tx, this.lease.rootId);
        await storeFrames(tx, this.lease.rootId, [...this.frames, frame]);
        return frame;
      });
      this.stored = this.frames.push(last);
      this.announce();
    });
  }

  /** Refuses every later write, as after one that failed. The tree's work then stops, and resumes from what is stored. */
  fail(error: unknown): void {
    void this.enqueue(() => Promise.reject(error));
  }

  stopTimers(): void {
    clearTimeout(this.batchTimer);
    clearTimeout(this.storeTimer);
  }

  private append(event: RunEvent): void {
    this.lastId += weightOf(event);
    this.frames.push({ id: this.lastId, event });
  }

  private release(): void {
    if (!this.pending) return;
    this.append(this.pending);
    this.pending = undefined;
    this.storeTimer ??= setTimeout(() => this.store(), msUntilNextStore());
    this.announce();
  }

  private endBatch(): void {
    this.batchTimer = this.pending && setTimeout(() => this.endBatch(), msUntilNextBatch());
    this.release();
  }

  private store(): void {
    this.storeTimer = undefined;
    const end = this.frames.length;
    void this.enqueue(async () => {
      await storeTogether(this.lease, this.frames.slice(this.stored, end));
      this.stored = end;
    });
  }

  private enqueue(write: () => Promise<void>): Promise<void> {
    this.writes = this.writes.then(write);
    this.writes.catch(this.onFailure);
    return this.writes;
  }

  private announce(): void {
    runtime().signals.emitLocally(eventsTopic(this.lease.rootId));
  }
}

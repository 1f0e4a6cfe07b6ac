import type { RunEvent } from "../core/events.ts";
import { log } from "../core/log.ts";
import type { Run } from "../core/run.ts";
import { followRun, waitForRun } from "../runs/store/follow.ts";
import { type RunRef, viewRun } from "../runs/store/view.ts";
import { requestStop } from "../runs/store/wake.ts";

/** A queued run, seen from the code that queued it. Its callbacks live in this process; a webhook outlives it. */
export class PendingRun {
  readonly id: string;
  private readonly run: RunRef;
  private readonly closed: AbortSignal;
  private ending: Promise<Run> | undefined;

  constructor(run: RunRef, closed: AbortSignal) {
    this.id = run.id;
    this.run = run;
    this.closed = closed;
  }

  /** The run once it has ended, however that was. Rejects if the connection is closed first. */
  result(): Promise<Run> {
    this.ending ??= waitForRun(this.run, this.closed).then(() => {
      this.closed.throwIfAborted();
      return viewRun(this.run);
    });
    return this.ending;
  }

  onSuccess(callback: (run: Run) => unknown): this {
    return this.when((run) => run.status === "completed" && callback(run));
  }

  /** After its last try, or when it is cancelled. */
  onFailure(callback: (run: Run) => unknown): this {
    return this.when((run) => run.status !== "completed" && callback(run));
  }

  async *events(): AsyncGenerator<RunEvent> {
    for await (const frames of followRun(this.run, 0, this.closed)) yield* frames.map(({ event }) => event);
  }

  cancel(): Promise<void> {
    return requestStop(this.run.rootId);
  }

  private when(callback: (run: Run) => unknown): this {
    this.result()
      .then(callback)
      .catch(
        (err: unknown) => this.closed.aborted || log.warn({ err, runId: this.id }, "A callback of a queued run failed"),
      );
    return this;
  }
}

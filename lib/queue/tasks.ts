import { indexBase } from "../knowledge/index-base.ts";
import { workOnQueuedRun } from "../runs/queued.ts";
import type { Jobs } from "./jobs.ts";
import { deliverWebhook } from "./webhooks.ts";

export interface JobContext {
  /** The queues that this worker serves. None: all. */
  queues?: string[];
  isLastAttempt: boolean;
  /** Aborts when the worker is stopping. */
  signal: AbortSignal;
}

export const TASKS: { [Name in keyof Jobs]: (payload: Jobs[Name], context: JobContext) => Promise<void> } = {
  run: workOnQueuedRun,
  index: indexBase,
  webhook: deliverWebhook,
};

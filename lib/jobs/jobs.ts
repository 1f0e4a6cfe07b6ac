import type { Transaction } from "../db/client.ts";

export const DEFAULT_QUEUE = "default";

/** The kinds of background work, with what each is given. The folder that does a job adds its line to this. */
export interface Jobs {
  webhook: { id: string; url: string; sealedSecret: string; allowPrivateNetwork: boolean; body: string };
}

export interface JobContext {
  isLastAttempt: boolean;
  /** Aborts when the worker is stopping. */
  signal: AbortSignal;
}

export type JobHandlers = { [Name in keyof Jobs]?: (payload: Jobs[Name], context: JobContext) => Promise<void> };

export interface JobOptions {
  runAt?: Date;
  /** A job that throws is tried again after a growing wait, this often in all. */
  maxAttempts?: number;
  /** Jobs of the same series run one at a time, across all workers. */
  series?: string;
}

/** A queue's name is a flag on its jobs. graphile-worker's own named queues would run them one at a time. */
export function queueFlag(queue: string): string {
  return `queue:${queue}`;
}

/** The job exists only if the transaction commits. It may run twice after a crash, so it has to be safe to. */
export async function addJob<Name extends keyof Jobs>(
  tx: Transaction,
  name: Name,
  payload: Jobs[Name],
  options: JobOptions = {},
): Promise<void> {
  const { runAt = null, maxAttempts = 10, series = null } = options;
  await tx.$executeRaw`SELECT graphile_worker.add_job(${name}, ${JSON.stringify(payload)}::json,
    queue_name => ${series}::text, run_at => ${runAt}::timestamptz, max_attempts => ${maxAttempts}::int, flags => ${[queueFlag(DEFAULT_QUEUE)]}::text[])`;
}

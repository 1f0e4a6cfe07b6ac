import { Worker } from "node:worker_threads";
import { isSwitchboardError, messageOf } from "../core/errors.ts";

/** An error keeps its code only if it is one of ours. */
export type Reply<Result> = { result: Result } | { error: { code?: string; message: string; details?: unknown } };

/** Makes this process a member of a `processPool`: it does one job after another, within its memory limit. */
export function serveJobs<Job, Result>(work: (job: Job) => Promise<Result>): void {
  // V8's own limit leaves out buffers, which is where a compressed stream unpacks. A thread keeps watch because
  // the main one may be busy, and for the same reason it also notices when the parent has gone.
  const watch = `setInterval(() => {
    if (process.memoryUsage.rss() > ${Number(process.argv[2])} || process.ppid !== ${process.ppid})
      process.kill(process.pid, "SIGKILL");
  }, 50)`;
  new Worker(watch, { eval: true }).unref();

  // Ctrl+C reaches the whole process group, and the parent may still be finishing its work.
  process.on("SIGINT", () => {});
  process.on("message", async (job: Job) => {
    const reply = await work(job).then(
      (result): Reply<Result> => ({ result }),
      (error: unknown): Reply<Result> => ({
        error: {
          message: messageOf(error),
          ...(isSwitchboardError(error) && { code: error.code, details: error.details }),
        },
      }),
    );
    process.send?.(reply);
  });
}

import { log } from "../core/log.ts";
import { db } from "../db/runtime.ts";
import { UNSENT_FILE_MS } from "../files/limits.ts";

const SWEEP_EVERY_MS = 60 * 60 * 1000;

/** Removes old files that were never sent, now and every hour. Returns the function that stops doing so. */
export function sweepUnsentFiles(): () => Promise<void> {
  const sweep = (): Promise<unknown> =>
    db()
      .file.deleteMany({ where: { conversationId: null, createdAt: { lt: new Date(Date.now() - UNSENT_FILE_MS) } } })
      .catch((err: unknown) => log.error({ err }, "Could not remove unsent files"));
  let latest = sweep();
  const timer = setInterval(() => {
    latest = sweep();
  }, SWEEP_EVERY_MS);
  return async () => {
    clearInterval(timer);
    await latest;
  };
}

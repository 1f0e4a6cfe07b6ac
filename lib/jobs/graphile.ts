import { Logger, runMigrations } from "graphile-worker";
import pg from "pg";
import { log } from "../core/log.ts";

export const logger = new Logger(() => (level, message) => {
  if (level === "error" || level === "warning") log.warn({ source: "queue" }, message);
});

export function queuePool(url: string, max: number): pg.Pool {
  const onError = (err: unknown): void => log.warn({ err }, "A connection of the queue failed");
  return new pg.Pool({ connectionString: url, max })
    .on("error", onError)
    .on("connect", (client) => client.on("error", onError));
}

/** graphile-worker keeps its tables in a schema of its own. Call it under the lock that our migrations take. */
export async function migrateQueue(url: string): Promise<void> {
  const pgPool = queuePool(url, 1);
  await runMigrations({ pgPool, logger }).finally(() => pgPool.end());
}

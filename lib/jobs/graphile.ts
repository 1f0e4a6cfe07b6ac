import { Logger, runMigrations } from "graphile-worker";
import { log } from "../core/log.ts";
import { connectionsTo } from "../db/connections.ts";

const MIGRATION_IDLE_SECONDS = 60;

export const logger = new Logger(() => (level, message) => {
  // Jobs use the connections only to be taken and finished, so a few serve many.
  if (message.includes("smaller than concurrency")) return;
  if (level === "error" || level === "warning") log.warn({ source: "queue" }, message);
});

/** graphile-worker keeps its tables in a schema of its own. Call it under the lock that our migrations take. */
export async function migrateQueue(url: string): Promise<void> {
  const pgPool = connectionsTo(url, MIGRATION_IDLE_SECONDS).pool(1);
  await runMigrations({ pgPool, logger }).finally(() => pgPool.end());
}

import path from "node:path";
import { connectDatabase } from "../db/client.ts";
import { migrate } from "../db/migrate.ts";
import { type Runtime, setRuntime } from "../db/runtime.ts";
import { listenForSignals } from "../db/signals.ts";
import { FEATURES } from "../features.ts";
import { migrateQueue } from "../jobs/graphile.ts";

export const PACKAGE_ROOT = path.resolve(import.meta.dirname, "../..");
export const MIGRATIONS = path.join(PACKAGE_ROOT, "prisma/migrations");

/** Migrates and connects the database for this process. Returns the function that disconnects it. */
export async function openRuntime(
  url: string,
  settings: Omit<Runtime, "db" | "databaseUrl" | "signals" | "features">,
): Promise<() => Promise<void>> {
  await migrate(url, MIGRATIONS, () => migrateQueue(url));
  const db = connectDatabase(url);
  const signals = await listenForSignals(url);
  setRuntime({ ...settings, db, databaseUrl: url, signals, packageRoot: PACKAGE_ROOT, features: FEATURES });
  return async () => {
    await signals.close();
    await db.$disconnect();
  };
}

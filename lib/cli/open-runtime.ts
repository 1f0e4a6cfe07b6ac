import path from "node:path";
import { forgetRates } from "../api/rates.ts";
import { connectDatabase } from "../db/client.ts";
import { connectionsTo } from "../db/connections.ts";
import { keepLeases } from "../db/leases/leases.ts";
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
  settings: Omit<Runtime, "db" | "connections" | "leases" | "signals" | "features">,
): Promise<() => Promise<void>> {
  await migrate(url, MIGRATIONS, () => migrateQueue(url));
  const { leaseSeconds } = settings;
  const connections = connectionsTo(url, leaseSeconds);
  const db = connectDatabase(connections);
  const signals = await listenForSignals(connections, leaseSeconds);
  const leases = keepLeases(path.join(PACKAGE_ROOT, "dist/db/leases/thread.js"), { url, leaseSeconds });
  setRuntime({ ...settings, db, connections, leases, signals, packageRoot: PACKAGE_ROOT, features: FEATURES });
  return async () => {
    forgetRates();
    await Promise.all([signals.close(), leases.close()]);
    await db.$disconnect();
  };
}

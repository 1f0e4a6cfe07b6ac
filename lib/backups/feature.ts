import { getSettings } from "../catalog/settings.ts";
import { databaseTime } from "../db/clock.ts";
import { db } from "../db/runtime.ts";
import { addJob, type JobContext } from "../jobs/jobs.ts";
import type { Feature } from "../runs/feature.ts";
import { makeBackup } from "./make-backup.ts";
import { DEFAULT_BACKUPS_KEPT } from "./shapes.ts";
import { backupStatus } from "./status.ts";

declare module "../jobs/jobs.ts" {
  interface Jobs {
    backUp: Record<string, never>;
  }
}

/** Housekeeping comes by once an hour, and plans whatever is due before its next round. */
const PLAN_AHEAD_MS = 65 * 60 * 1000;

/** Every node may plan the same backup. The jobs run one at a time, and all but the first find nothing due. */
export async function planBackup(): Promise<void> {
  const settings = await getSettings();
  if (!settings.backupEvery) return;
  const runAt = new Date((await backupStatus(db(), settings)).dueAt ?? 0);
  if (runAt.getTime() - Date.now() < PLAN_AHEAD_MS) await addJob(db(), "backUp", {}, { runAt, series: "backup" });
}

async function backUp(_: unknown, { signal }: JobContext): Promise<void> {
  const settings = await getSettings();
  const { dueAt } = await backupStatus(db(), settings);
  if (!dueAt || new Date(dueAt) > (await databaseTime(db()))) return;
  await makeBackup(settings.backupsKept ?? DEFAULT_BACKUPS_KEPT, signal);
  // One that failed is still due. It waits for housekeeping, or it would be tried without a pause.
  if ((await backupStatus(db(), settings)).state !== "failed") await planBackup();
}

/** Writes backups on the workspace's schedule, and deletes the old ones. */
export const backups: Feature = { jobs: { backUp }, hourly: planBackup };

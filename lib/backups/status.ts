import type { Settings } from "../catalog/settings-shapes.ts";
import type { Transaction } from "../db/client.ts";
import { databaseTime } from "../db/clock.ts";
import { type BackupStatus, DEFAULT_BACKUP_TIME } from "./shapes.ts";

/** A backup that has not begun this long after its time has nothing to work on it. */
const OVERDUE_MS = 60 * 60 * 1000;

export async function nextBackupTime({ backupEvery, backupTime, timeZone }: Settings, after: Date): Promise<Date> {
  const [hour, minute] = (backupTime ?? DEFAULT_BACKUP_TIME).split(":").map(Number);
  const pattern = `${minute} ${backupEvery === "hour" ? "*" : hour} * * ${backupEvery === "week" ? "SUN" : "*"}`;
  const { Cron } = await import("croner");
  const next = new Cron(pattern, { timezone: timeZone ?? "UTC" }).nextRun(after);
  if (!next) throw new Error(`${pattern} is never due.`);
  return next;
}

/** The next backup is due at the first time after the last good one, so one that was missed or failed stays due. */
export async function backupStatus(db: Transaction, settings: Settings): Promise<BackupStatus> {
  const newest = { orderBy: { id: "desc" } } as const;
  const now = await databaseTime(db);
  const good = await db.backup.findFirst({ ...newest, where: { bytes: { not: null } } });
  const failed = await db.backup.findFirst({ ...newest, where: { error: { not: null }, id: { gte: good?.id } } });
  const lastGood = good && {
    at: good.startedAt.toISOString(),
    host: good.host,
    file: good.file,
    bytes: Number(good.bytes),
  };
  if (!settings.backupEvery) return { lastGood, failure: null, dueAt: null, state: "off" };

  const dueAt = good ? await nextBackupTime(settings, good.startedAt) : now;
  const known = { lastGood, dueAt: dueAt.toISOString() };
  if (failed?.error)
    return { ...known, failure: { at: failed.startedAt.toISOString(), message: failed.error }, state: "failed" };
  const late = now.getTime() - dueAt.getTime();
  const isBeingMade = (await db.backup.count({ where: { bytes: null, error: null } })) > 0;
  const state = late < 0 ? "waiting" : late > OVERDUE_MS && !isBeingMade ? "overdue" : "due";
  return { ...known, failure: null, state };
}

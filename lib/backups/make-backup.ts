import { randomBytes } from "node:crypto";
import { mkdir, open, rm, stat } from "node:fs/promises";
import { hostname } from "node:os";
import path from "node:path";
import { messageOf } from "../core/errors.ts";
import { log } from "../core/log.ts";
import { checkWhole } from "../db/backup/restore-backup.ts";
import { unfinishedFile, writeBackup } from "../db/backup/write-backup.ts";
import { databaseTime } from "../db/clock.ts";
import { db, runtime } from "../db/runtime.ts";
import { backupFolder } from "./folder.ts";
import { pruneBackups } from "./prune.ts";

/** Backups are made one at a time, so any that has no end was cut off. */
async function clearInterrupted(): Promise<void> {
  for (const { id, file } of await db().backup.findMany({ where: { bytes: null, error: null } })) {
    await db().backup.update({ where: { id }, data: { error: "The server stopped while it wrote the backup." } });
    await Promise.all([file, unfinishedFile(file)].map((left) => rm(left, { force: true })));
  }
}

/** Without this, a power cut could keep the deletion of an old backup and lose the name of the new one. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

/** Gives its size. */
async function writeAndCheck(file: string, signal: AbortSignal): Promise<number> {
  const { connections, secret } = runtime();
  await mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
  await writeBackup(connections.url, secret, file, signal);
  try {
    await checkWhole(file, signal);
    await flushFolder(path.dirname(file));
    return (await stat(file)).size;
  } catch (error) {
    await rm(file, { force: true });
    throw error;
  }
}

/** Makes one backup and then prunes. A failure is recorded for the admin. It throws if the process is stopping. */
export async function makeBackup(keep: number, signal: AbortSignal): Promise<void> {
  await clearInterrupted();
  const folder = backupFolder(runtime());
  const startedAt = await databaseTime(db());
  const time = startedAt.toISOString().slice(0, 19).replaceAll(":", "");
  const file = path.join(folder, `scheduled-${time}-${randomBytes(3).toString("hex")}.backup`);
  const { id } = await db().backup.create({ data: { startedAt, file, host: hostname() } });
  let failedStep = "It could not be written";
  try {
    await db().backup.update({ where: { id }, data: { bytes: await writeAndCheck(file, signal) } });
    failedStep = "It was written, but older ones could not be deleted";
    await pruneBackups(folder, keep);
  } catch (err) {
    if (signal.aborted) {
      await db().backup.deleteMany({ where: { id, bytes: null } });
      throw err;
    }
    log.error({ err }, "A scheduled backup failed");
    await db().backup.update({ where: { id }, data: { error: `${failedStep} on ${hostname()}: ${messageOf(err)}` } });
  }
  await db().backup.deleteMany({ where: { bytes: null, id: { lt: id } } });
}

import { lstat, rm } from "node:fs/promises";
import path from "node:path";
import { db } from "../db/runtime.ts";

async function isStillThere(file: string, bytes: bigint | null): Promise<boolean> {
  try {
    const found = await lstat(file, { bigint: true });
    return found.isFile() && found.size === bytes;
  } catch (error) {
    if (Object(error).code === "ENOENT") return false;
    throw error;
  }
}

/**
 * Deletes all but the newest of the backups that the schedule wrote to `folder`. It goes by their records and never by
 * the folder's list, so any other file is safe. A file that is missing may be on another node, so its record stays.
 */
export async function pruneBackups(folder: string, keep: number): Promise<void> {
  const made = await db().backup.findMany({ where: { bytes: { not: null } }, orderBy: { id: "desc" } });
  let found = 0;
  for (const { id, file, bytes } of made) {
    if (path.dirname(file) !== folder || !(await isStillThere(file, bytes))) continue;
    if (++found <= keep) continue;
    await rm(file);
    await db().backup.delete({ where: { id } });
  }
}

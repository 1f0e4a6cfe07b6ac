import { existsSync, statfsSync } from "node:fs";
import path from "node:path";
import { type Finding, note, ok, problem } from "./finding.ts";

const GB = 1024 ** 3;
const LEAST_FREE = 0.2 * GB;
const COMFORTABLE = 2 * GB;

/** The folder itself or, until it has been made, the one that it will be made in. */
export function nearestExisting(folder: string): string {
  return existsSync(folder) || folder === path.dirname(folder) ? folder : nearestExisting(path.dirname(folder));
}

/** `needed` is what is about to be written there, in bytes. */
export function checkDisk(folder: string, needed = 0): Finding {
  const { bavail, bsize } = statfsSync(nearestExisting(folder));
  const left = bavail * bsize - needed;
  const free = `${((bavail * bsize) / GB).toFixed(1)} GB free for ${folder}`;
  if (left >= COMFORTABLE) return ok(`${free}.`);
  return (left < LEAST_FREE ? problem : note)(`Only ${free}. Make room, or move it to a larger disk.`);
}

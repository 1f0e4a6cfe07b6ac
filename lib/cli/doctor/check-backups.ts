import { accessSync, constants, existsSync, statSync } from "node:fs";
import { hostname } from "node:os";
import type { BackupStatus } from "../../backups/shapes.ts";
import { messageOf } from "../../core/errors.ts";
import { nearestExisting } from "./check-disk.ts";
import { type Finding, note, ok, problem } from "./finding.ts";

function whyNotWritable(folder: string): string | undefined {
  const existing = nearestExisting(folder);
  try {
    accessSync(existing, constants.W_OK);
    return statSync(existing).isDirectory() ? undefined : `${existing} is a file`;
  } catch (error) {
    return messageOf(error);
  }
}

export function checkBackups({ state, lastGood, failure }: BackupStatus, folder: string, isInUse: boolean): Finding {
  if (state === "off")
    return note("None are scheduled. Turn them on under Settings, or run switchboard backup yourself.");
  const last = lastGood ? `The last good one is from ${lastGood.at}.` : "There is no good one yet.";
  const refusal = whyNotWritable(folder);
  if (refusal)
    return problem(`${folder} cannot be written (${refusal}). Mend it, or set SWITCHBOARD_BACKUP_FOLDER. ${last}`);
  if (failure) return problem(`${failure.message}. Mend that, and it is tried again within an hour. ${last}`);
  if (state === "overdue") return problem(`One is overdue. Start a server or worker on the default queue. ${last}`);
  if (state === "due") return note(`${isInUse ? "One is being made." : "One is made at the next start."} ${last}`);
  if (lastGood?.host === hostname() && !existsSync(lastGood.file))
    return note(`${last} Its file, ${lastGood.file}, is gone. Unless you moved it, run switchboard backup.`);
  return ok(`${last} It is ${lastGood?.file} on ${lastGood?.host}.`);
}

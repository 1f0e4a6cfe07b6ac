import path from "node:path";
import type { Runtime } from "../db/runtime.ts";

/** Only the operator chooses it. An admin in a browser could otherwise write anywhere on the server. */
export function backupFolder({ environment, dataFolder = "" }: Pick<Runtime, "environment" | "dataFolder">): string {
  return path.resolve(environment.SWITCHBOARD_BACKUP_FOLDER || path.join(dataFolder, "backups"));
}

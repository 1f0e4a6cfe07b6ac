import { existsSync } from "node:fs";
import path from "node:path";
import { SECRET_CHECK } from "../db/backup/format.ts";
import { readHeader, restoreBackup } from "../db/backup/restore-backup.ts";
import { writeBackup } from "../db/backup/write-backup.ts";
import { migrate } from "../db/migrate.ts";
import { opened } from "../db/secrets.ts";
import { migrateQueue } from "../jobs/graphile.ts";
import { prepareDataFolder, secretFile, storedSecret } from "./data-folder.ts";
import { MIGRATIONS } from "./open-runtime.ts";
import { type CommandContext, databaseUrlFor } from "./open-workspace.ts";
import { badSetting } from "./settings.ts";

const CANNOT_WRITE = new Set(["EACCES", "EPERM", "EROFS", "ENOTDIR", "ENOSPC", "EDQUOT"]);

/** The secret in use, if there is one yet, and where it comes from. It is never made up here. */
function existingSecret({ settings, dataDir }: CommandContext): { secret?: string; place: string } {
  if (settings.SWITCHBOARD_SECRET) return { secret: settings.SWITCHBOARD_SECRET, place: "SWITCHBOARD_SECRET" };
  const folder = prepareDataFolder(dataDir, !settings.DATABASE_URL);
  return { secret: existsSync(secretFile(folder)) ? storedSecret(folder) : undefined, place: secretFile(folder) };
}

/** The database is not migrated first, so this is also the way to keep a copy before an upgrade. */
export async function backup(
  context: CommandContext,
  name = `switchboard-${new Date().toISOString().slice(0, 19).replaceAll(":", "")}.backup`,
): Promise<void> {
  const file = path.resolve(name);
  if (existsSync(file)) throw badSetting(`${file} already exists. Choose another name.`);
  if (!existsSync(path.dirname(file))) throw badSetting(`The folder ${path.dirname(file)} does not exist.`);
  const { secret, place } = existingSecret(context);
  if (!secret) throw badSetting(`There is no ${place}. Give the server's --data-dir, or its SWITCHBOARD_SECRET.`);
  const url = await databaseUrlFor(context, { exclusive: false });
  const rows = await writeBackup(url, secret, file).catch((error: NodeJS.ErrnoException) => {
    if (!CANNOT_WRITE.has(error.code ?? "")) throw error;
    throw badSetting(`${file} cannot be written (${error.message}). Choose another folder.`);
  });
  console.log(`Wrote ${rows} rows to ${file}.`);
  console.log(`Keep the secret in ${place} with it, in a safe place: stored API keys cannot be read without it.`);
}

export async function restore(context: CommandContext, name: string | undefined): Promise<void> {
  if (!name) throw badSetting("Name the backup: restore FILE.");
  const file = path.resolve(name);
  const { secretCheck } = await readHeader(file, MIGRATIONS);
  const url = await databaseUrlFor(context, { exclusive: true });
  const rows = await restoreBackup(url, file, MIGRATIONS, () => migrateQueue(url));
  await migrate(url, MIGRATIONS);
  console.log(`Restored ${rows} rows from ${file}.`);
  const { secret, place } = existingSecret(context);
  console.log(
    secret && opened(secretCheck, secret) === SECRET_CHECK
      ? `The secret in ${place} is the one that goes with it. Start the server with the same.`
      : "Before starting, set SWITCHBOARD_SECRET to the old server's secret (its variable, or the file `secret` in its data folder). " +
          "With any other, stored API keys have to be entered again.",
  );
}

import type { Config } from "../catalog/config.ts";
import { startEmbeddedDatabase } from "../db/embedded/server.ts";
import { dataFolderPath, prepareDataFolder, storedSecret } from "./data-folder.ts";
import type { OnExit } from "./lifetime.ts";
import { openRuntime } from "./open-runtime.ts";
import { badSetting, type EnvironmentSettings } from "./settings.ts";

/** What every command is given. */
export interface CommandContext {
  settings: EnvironmentSettings;
  dataDir?: string;
  config?: Config;
  onExit: OnExit;
}

/** Starts or joins the embedded database where there is no other. A server needs it to itself; other commands do not. */
export async function databaseUrlFor(
  { settings, dataDir, onExit }: CommandContext,
  { exclusive }: { exclusive: boolean },
): Promise<string> {
  if (settings.DATABASE_URL) return settings.DATABASE_URL;
  const folder = prepareDataFolder(dataDir, true);
  const database = await startEmbeddedDatabase(folder, { supervised: true });
  onExit(database.stop);
  if (exclusive && !database.owned)
    throw badSetting(
      `Another Switchboard is using ${folder}. Stop it, or choose another --data-dir. If it is a worker or a script, start the server before it.`,
    );
  if (exclusive) console.log(`Using the database in ${folder}`);
  return database.url;
}

/** Migrates the database, and connects this process to it. */
export async function openWorkspace(context: CommandContext, sharing: { exclusive: boolean }): Promise<void> {
  const { settings, dataDir, config, onExit } = context;
  const secret = settings.SWITCHBOARD_SECRET ?? storedSecret(prepareDataFolder(dataDir, !settings.DATABASE_URL));
  const url = await databaseUrlFor(context, sharing);
  onExit(
    await openRuntime(url, {
      secret,
      config,
      dataFolder: dataFolderPath(dataDir, !settings.DATABASE_URL),
      leaseSeconds: settings.SWITCHBOARD_LEASE_SECONDS,
      environment: process.env,
    }),
  );
}

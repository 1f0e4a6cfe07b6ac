import type { Config } from "../catalog/config.ts";
import { startEmbeddedDatabase } from "../db/embedded/server.ts";
import { prepareDataFolder, storedSecret } from "./data-folder.ts";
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

async function startDatabase(folder: string, exclusive: boolean, onExit: OnExit): Promise<string> {
  const database = await startEmbeddedDatabase(folder);
  onExit(database.stop);
  if (exclusive && !database.owned)
    throw badSetting(`Another Switchboard is using ${folder}. Stop it, or choose another --data-dir.`);
  if (exclusive) console.log(`Using the database in ${folder}`);
  return database.url;
}

/** Starts or joins the database, and migrates it. A server needs the embedded one to itself; a short command does not. */
export async function openWorkspace(
  { settings, dataDir, config, onExit }: CommandContext,
  { exclusive }: { exclusive: boolean },
): Promise<void> {
  const folder = (): string => prepareDataFolder(dataDir, !settings.DATABASE_URL);
  const secret = settings.SWITCHBOARD_SECRET ?? storedSecret(folder());
  const url = settings.DATABASE_URL ?? (await startDatabase(folder(), exclusive, onExit));
  onExit(
    await openRuntime(url, {
      secret,
      config,
      leaseSeconds: settings.SWITCHBOARD_LEASE_SECONDS,
      environment: process.env,
    }),
  );
}

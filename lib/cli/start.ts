import { createSetupToken, hasUsers, seedFirstAdmin } from "../auth/first-admin.ts";
import { startEmbeddedDatabase } from "../db/embedded/server.ts";
import { keepLeases } from "../runs/leases.ts";
import { prepareDataFolder, storedSecret } from "./data-folder.ts";
import { openRuntime } from "./open-runtime.ts";
import { badSetting, type EnvironmentSettings } from "./settings.ts";
import { listen } from "./web-server.ts";

export interface StartOptions {
  port: number;
  host: string;
  dataDir?: string;
  dev: boolean;
  /** Builds the web app where that is needed. Called once the settings, the port and the database are known to be good. */
  buildApp(): Promise<void>;
}

/** Registers something to undo when the command ends. They are undone in reverse order. */
export type OnExit = (undo: () => unknown) => void;

async function startDatabase(dataDir: string, onExit: OnExit): Promise<string> {
  console.log(`Starting the database in ${dataDir}`);
  const database = await startEmbeddedDatabase(dataDir);
  onExit(database.stop);
  if (!database.owned)
    throw badSetting(`Another Switchboard is using ${dataDir}. Stop it, or choose another --data-dir.`);
  return database.url;
}

export async function start(options: StartOptions, settings: EnvironmentSettings, onExit: OnExit): Promise<void> {
  const web = await listen(options.host, options.port);
  onExit(web.close);
  const dataDir = (): string => prepareDataFolder(options.dataDir, !settings.DATABASE_URL);
  const secret = settings.SWITCHBOARD_SECRET ?? storedSecret(dataDir());
  const url = settings.DATABASE_URL ?? (await startDatabase(dataDir(), onExit));

  console.log("Bringing the database up to date");
  onExit(
    await openRuntime(url, { secret, leaseSeconds: settings.SWITCHBOARD_LEASE_SECONDS, environment: process.env }),
  );
  const { SWITCHBOARD_ADMIN_EMAIL: email, SWITCHBOARD_ADMIN_PASSWORD: password, SWITCHBOARD_ADMIN_KEY: key } = settings;
  if (email) await seedFirstAdmin({ email, password, key });
  const setupToken = (await hasUsers()) ? undefined : await createSetupToken();

  if (!options.dev) await options.buildApp();
  await web.serveApp(options.dev);
  onExit(keepLeases());
  onExit(web.stopListening);

  console.log(`\nSwitchboard is ready at ${web.address}`);
  if (setupToken)
    console.log(`\nCreate the first admin with this one-time link:\n\n  ${web.address}/setup?token=${setupToken}\n`);
}

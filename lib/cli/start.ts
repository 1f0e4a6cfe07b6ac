import { setFlagsFromString } from "node:v8";
import { publicAddress } from "../catalog/public-address.ts";
import { getSettings } from "../catalog/settings.ts";
import { createSetupToken, hasAdmin, seedFirstAdmin } from "../people/first-admin.ts";
import { startBackgroundWork } from "../worker/background.ts";
import { type CommandContext, openWorkspace } from "./open-workspace.ts";
import { listen } from "./web-server.ts";

export interface StartOptions {
  port: number;
  host: string;
  dev: boolean;
  /** The queues that it also works on. None: all. */
  queues?: string[];
  /** Builds the web app where that is needed. Called once the settings, the port and the database are known to be good. */
  buildApp(): Promise<void>;
}

export async function start(context: CommandContext, options: StartOptions): Promise<void> {
  const { settings, onExit } = context;
  // Left to itself, V8 lets the heap grow to four times what is in use before it collects. This makes that twice.
  setFlagsFromString("--heap-growing-percent=100");
  const web = await listen(options.host, options.port);
  onExit(web.close);

  console.log("Preparing the database");
  await openWorkspace(context, { exclusive: true });
  const { SWITCHBOARD_ADMIN_EMAIL: email, SWITCHBOARD_ADMIN_PASSWORD: password, SWITCHBOARD_ADMIN_KEY: key } = settings;
  if (email) await seedFirstAdmin({ email, password, key });
  const setupToken = (await hasAdmin()) ? undefined : await createSetupToken();
  const setupAddress = publicAddress(await getSettings()) ?? web.address;

  if (!options.dev) await options.buildApp();
  await web.serveApp(options.dev);

  onExit(await startBackgroundWork(options.queues));
  onExit(web.stopListening);

  console.log(`\nSwitchboard is ready at ${web.address}`);
  if (setupToken)
    console.log(`\nCreate the first admin with this one-time link:\n\n  ${setupAddress}/setup?token=${setupToken}\n`);
}

/** Works on jobs, with no web server. */
export async function work(context: CommandContext, queues: string[] | undefined): Promise<void> {
  await openWorkspace(context, { exclusive: false });
  context.onExit(await startBackgroundWork(queues));
  console.log(`The worker is ready, for ${queues ? `the queues ${queues.join(", ")}` : "every queue"}`);
}

import { readFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { isSwitchboardError, messageOf } from "../core/errors.ts";
import { keyShape } from "../schemas/field-shapes.ts";
import { backup, restore } from "./backup.ts";
import { checkProvider } from "./check-provider.ts";
import { COMPARE_EXIT, COMPARE_HELP, COMPARE_OPTIONS, compare } from "./compare.ts";
import { loadEnvFile } from "./env-file.ts";
import { type Lifetime, manageLifetime } from "./lifetime.ts";
import { loadConfig } from "./load-config.ts";
import { PACKAGE_ROOT } from "./open-runtime.ts";
import { resetPassword } from "./reset-password.ts";
import { badSetting, readSettings } from "./settings.ts";
import { start, work } from "./start.ts";

const HELP = `Usage: switchboard COMMAND [options]

  start                          Serve the app
    --port PORT                  The port to listen on (default 3000)
    --host HOST                  The address to listen on (default 127.0.0.1)
    --config FILE                The config file (default switchboard.config.ts, if there is one)
    --dev                        Serve from source, with hot reloading
  worker                         Work on queued runs and other jobs, with no web server
    --queues A,B                 Only these queues (also for start; default: all)
  doctor                         Check the database, secret, disk, providers, proxy and backups
  backup [FILE]                  Write everything to one file, also while the server runs
  restore FILE                   Fill a new database from a backup
  reset-password EMAIL           Give a user a new password, and print it
  check-provider PROVIDER MODEL  Make a few small real calls with the key in PROVIDER_API_KEY
    --base-url URL               The server's address, where it is not the provider's usual one
${COMPARE_HELP}

  --data-dir DIR                 Where the database and the secret are kept (default .switchboard)
  --help, --version

Other settings come from the environment or .env; see docs/reference/settings.md.`;

const OPTIONS = {
  port: { type: "string", default: "3000" },
  host: { type: "string", default: "127.0.0.1" },
  "data-dir": { type: "string" },
  config: { type: "string" },
  queues: { type: "string" },
  "base-url": { type: "string" },
  ...COMPARE_OPTIONS,
  dev: { type: "boolean", default: false },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function readArguments(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw badSetting(`${messageOf(error).split(". ")[0]}. See switchboard --help.`);
  }
}

function readPort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw badSetting(`--port must be a number up to 65535, not "${text}".`);
  return Number(text);
}

function readQueues(text: string | undefined): string[] | undefined {
  const names = text?.split(",").map((name) => name.trim());
  if (names?.some((name) => !keyShape.safeParse(name).success))
    throw badSetting(`--queues takes names such as default,reports, not "${text}".`);
  return names;
}

async function runCommand(args: string[], buildApp: () => Promise<void>, { onExit, exit }: Lifetime): Promise<void> {
  const { values, positionals } = readArguments(args);
  const [command, ...operands] = positionals;
  if (values.version)
    return console.log(JSON.parse(readFileSync(path.join(PACKAGE_ROOT, "package.json"), "utf8")).version);
  if (values.help || !command) return console.log(HELP);

  loadEnvFile(".env", process.env);
  const context = { settings: readSettings(process.env), dataDir: values["data-dir"], onExit };
  switch (command) {
    case "start":
      if (operands.length > 0)
        throw badSetting(`start takes no "${operands[0]}". With npm, put -- before the options.`);
      return start(
        { ...context, config: await loadConfig(values.config) },
        {
          port: readPort(values.port),
          host: values.host,
          dev: values.dev,
          queues: readQueues(values.queues),
          buildApp,
        },
      );
    case "worker":
      return work({ ...context, config: await loadConfig(values.config) }, readQueues(values.queues));
    case "doctor": {
      const { doctor } = await import("./doctor.ts");
      return exit((await doctor(context, values.config)) ? 0 : 1);
    }
    case "check-provider":
      return exit(
        (await checkProvider({ preset: operands[0], model: operands[1], baseUrl: values["base-url"] })) ? 0 : 1,
      );
    case "compare":
      return exit(await compare(operands, values, onExit));
    case "backup":
    case "restore":
      await { backup, restore }[command](context, operands[0]);
      return exit(0);
    case "reset-password":
      await resetPassword(context, operands[0]);
      return exit(0);
    default:
      throw badSetting(`There is no command "${command}". See switchboard --help.`);
  }
}

export async function main(args: string[], buildApp: () => Promise<void>): Promise<void> {
  const lifetime = manageLifetime();
  try {
    await runCommand(args, buildApp, lifetime);
  } catch (error) {
    if (!lifetime.isEnding()) console.error(isSwitchboardError(error) ? error.message : error);
    // From `compare`, 1 would tell CI that the draft is worse. The options may be what is wrong, so none is refused here.
    const [command] = parseArgs({ args, options: OPTIONS, strict: false }).positionals;
    await lifetime.exit(command === "compare" ? COMPARE_EXIT.unfinished : 1);
  }
}

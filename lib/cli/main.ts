import { readFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { untilAborted } from "../core/abort.ts";
import { isSwitchboardError, messageOf } from "../core/errors.ts";
import { log } from "../core/log.ts";
import { PACKAGE_ROOT } from "./open-runtime.ts";
import { badSetting, loadEnvFile, readSettings } from "./settings.ts";
import { type OnExit, start } from "./start.ts";

const HELP = `Usage: switchboard start [options]

  --port PORT      The port to listen on (default 3000)
  --host HOST      The address to listen on (default 127.0.0.1)
  --data-dir DIR   Where the database and the secret are kept (default .switchboard)
  --dev            Serve from source, with hot reloading
  --help, --version

Other settings come from the environment or .env; see docs/operating.md.`;

const OPTIONS = {
  port: { type: "string", default: "3000" },
  host: { type: "string", default: "127.0.0.1" },
  "data-dir": { type: "string" },
  dev: { type: "boolean", default: false },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** A step of shutting down that takes longer is skipped, so that the database is always stopped. */
const UNDO_LIMIT_MS = 10_000;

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

async function runCommand(args: string[], buildApp: () => Promise<void>, onExit: OnExit): Promise<void> {
  const { values, positionals } = readArguments(args);
  if (values.version)
    return console.log(JSON.parse(readFileSync(path.join(PACKAGE_ROOT, "package.json"), "utf8")).version);
  if (values.help || positionals.length === 0) return console.log(HELP);
  if (positionals.join(" ") !== "start")
    throw badSetting(`There is no command "${positionals.join(" ")}". See switchboard --help.`);

  loadEnvFile();
  const options = {
    port: readPort(values.port),
    host: values.host,
    dataDir: values["data-dir"],
    dev: values.dev,
    buildApp,
  };
  await start(options, readSettings(process.env), onExit);
}

export async function main(args: string[], buildApp: () => Promise<void>): Promise<void> {
  const undos: (() => unknown)[] = [];
  let exiting = false;
  const exit = async (code: number): Promise<void> => {
    if (exiting) return;
    exiting = true;
    for (let undo = undos.pop(); undo; undo = undos.pop()) {
      await untilAborted(Promise.resolve().then(undo), AbortSignal.timeout(UNDO_LIMIT_MS)).catch((err: unknown) =>
        log.error({ err }, "A step of shutting down failed"),
      );
    }
    process.exit(code);
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => exit(0));

  try {
    await runCommand(args, buildApp, (undo) => undos.push(undo));
  } catch (error) {
    if (!exiting) console.error(isSwitchboardError(error) ? error.message : error);
    await exit(1);
  }
}

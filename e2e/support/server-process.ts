import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import path from "node:path";

const BIN = path.resolve(import.meta.dirname, "../../bin/switchboard.mjs");

/** The machine's own keys, proxy and database must not reach a server under test. */
const AMBIENT = /^(OPENAI|ANTHROPIC|GEMINI|GOOGLE|OTEL|SWITCHBOARD|VITEST)|^(DATABASE_URL|NODE_ENV)$|_PROXY$/i;

/** Runs the real command line. `ready` gives the address, or rejects with the output if the process ends first. */
export function launch(
  args: string[],
  env: Record<string, string> = {},
  cwd = tmpdir(),
  [program = "", ...first]: string[] = [process.execPath, BIN],
) {
  const inherited = Object.entries(process.env).filter(([name]) => !AMBIENT.test(name));
  const child = spawn(program, [...first, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env } as NodeJS.ProcessEnv,
  });
  let output = "";
  const exited = once(child, "close").then(([code]) => code as number | null);

  const printed = (pattern: RegExp) =>
    new Promise<string>((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output);
        if (match) resolve(match[1] ?? match[0]);
      };
      look();
      child.stdout.on("data", look);
      void exited.then(() => reject(new Error(`The server ended before printing ${pattern}:\n${output}`)));
    });
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));

  return {
    pid: child.pid as number,
    exited,
    printed,
    output: () => output,
    /** As when a log collector dies. */
    stopReading: () => [child.stdout.destroy(), child.stderr.destroy()],
    ready: () => printed(/ready at (\S+)\n/),
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}

export type ServerProcess = ReturnType<typeof launch>;

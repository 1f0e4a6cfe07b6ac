// Runs the slow steps of a build, with one line for each. Their programs' output is shown only if they fail.
import { spawn } from "node:child_process";
import { constants } from "node:os";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "..");

const QUIET = { NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1", PRISMA_HIDE_UPDATE_MESSAGE: "1" };
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 100;
const CLEAR_LINE = "\r\x1b[K";
/** @type {NodeJS.Signals[]} */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

const IS_VERBOSE = process.argv.includes("--verbose");

/**
 * The step in progress, if there is one.
 * @type {{ output: Buffer[], stopped: AbortSignal } | undefined}
 */
let current;

/**
 * Runs a program in the project's folder, and rejects if it fails. It does not outlive this process.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 * @returns {Promise<void>}
 */
export function run(program, args, env = {}) {
  const { output, stopped } = current ?? {};
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd: ROOT,
      stdio: output && !IS_VERBOSE ? ["ignore", "pipe", "pipe"] : "inherit",
      shell: process.platform === "win32" && program === "npm",
      env: { ...process.env, ...QUIET, ...env },
      // This also rejects, so a program that answers Ctrl-C with exit code 0 does not pass for finished.
      signal: stopped,
    });
    for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => output?.push(chunk));
    const end = () => child.kill();
    process.once("exit", end);
    child.once("error", reject).once("close", (code, signal) => {
      process.off("exit", end);
      if (code === 0) return resolve();
      const command = [program, ...args].map((word) => path.basename(word)).join(" ");
      const outcome =
        signal === "SIGKILL" ? "was killed, which most often means too little memory" : "failed; see above";
      reject(new Error(`\`${command}\` ${outcome}.`));
    });
  });
}

/**
 * Runs a script of an installed package.
 * @param {string} script Its path under node_modules.
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 * @returns {Promise<void>}
 */
export function runTool(script, args, env) {
  return run(process.execPath, [path.join(ROOT, "node_modules", script), ...args], env);
}

/**
 * On a terminal the line counts the seconds. In a log it is printed once.
 * @param {string} title
 * @param {string} [estimate]
 * @returns {(mark: string) => void} Ends the line.
 */
function showLine(title, estimate) {
  const { stdout } = process;
  const announcement = estimate ? `${title} (${estimate})` : title;
  if (!stdout.isTTY || process.env.TERM === "dumb" || IS_VERBOSE) {
    console.log(announcement);
    return () => {};
  }
  const start = Date.now();
  const elapsed = () => `${Math.round((Date.now() - start) / 1000)} s`;
  let frame = 0;
  const draw = () => {
    const line = `${SPINNER[frame++ % SPINNER.length]} ${announcement} ${elapsed()}`;
    // A line that wraps could not be drawn over.
    stdout.write(CLEAR_LINE + line.slice(0, (stdout.columns || 80) - 1));
  };
  draw();
  const timer = setInterval(draw, FRAME_MS);
  return (mark) => {
    clearInterval(timer);
    stdout.write(`${CLEAR_LINE}${mark} ${title} ${elapsed()}\n`);
  };
}

/**
 * @param {{ title: string, estimate?: string }} words
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function step({ title, estimate }, work) {
  const endLine = showLine(title, estimate);
  const stopping = new AbortController();
  /** @param {NodeJS.Signals} signal */
  const stop = (signal) => {
    if (stopping.signal.aborted) return;
    stopping.abort();
    endLine("✗");
    console.error("Stopped. The next start goes on from this step.");
    // A server that is starting has a listener of its own, which stops its database first.
    if (process.listenerCount(signal) === 1) process.exit(128 + constants.signals[signal]);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  current = { output: [], stopped: stopping.signal };
  try {
    await work();
    stopping.signal.throwIfAborted();
    endLine("✓");
  } catch (error) {
    if (stopping.signal.aborted) throw error;
    endLine("✗");
    if (current.output.length > 0) console.error(`\n${Buffer.concat(current.output).toString().trim()}\n`);
    throw error;
  } finally {
    current = undefined;
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/**
 * Ends the process with the error's sentence, without a stack.
 * @param {unknown} error
 * @returns {never}
 */
export function fail(error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}

import { untilAborted } from "../core/abort.ts";
import { log } from "../core/log.ts";

/** Registers something to undo when the command ends. They are undone in reverse order. */
export type OnExit = (undo: () => unknown) => void;

export interface Lifetime {
  onExit: OnExit;
  exit(code: number): Promise<void>;
  isEnding(): boolean;
}

/** A step of shutting down that takes longer is skipped, so that the database is always stopped. */
const UNDO_LIMIT_MS = 10_000;

/** npm passes SIGTERM to the shell it runs us in, and some shells die of it without passing it on. */
function whenNpmIsGone(end: () => void): void {
  if (!process.env.npm_lifecycle_event) return;
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && end(), 200).unref();
}

/** Ends the process in order, on a signal or when asked to. */
export function manageLifetime(): Lifetime {
  const undos: (() => unknown)[] = [];
  let ending = false;
  const exit = async (code: number): Promise<void> => {
    if (ending) return;
    ending = true;
    for (let undo = undos.pop(); undo; undo = undos.pop()) {
      await untilAborted(Promise.resolve().then(undo), AbortSignal.timeout(UNDO_LIMIT_MS)).catch((err: unknown) =>
        log.error({ err }, "A step of shutting down failed"),
      );
    }
    process.exit(code);
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => exit(0));
  whenNpmIsGone(() => exit(0));
  // Once nobody reads the log, each write fails. Unheard, that error would be logged in turn, without end.
  for (const output of [process.stdout, process.stderr]) output.on("error", () => {});
  return { onExit: (undo) => undos.push(undo), exit, isEnding: () => ending };
}

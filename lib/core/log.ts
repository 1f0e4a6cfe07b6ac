import { pino } from "pino";

/** Standard error, which leaves standard output to the command line. Tests put their own `write` here. */
export const logOutput = { write: (line: string): void => void process.stderr.write(line) };

/** The server's log, as JSON lines. */
export const log = pino(
  {
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    // Only the stack: an SDK's error object carries the request, and with it the key.
    serializers: { err: (error: unknown) => (error instanceof Error ? error.stack : String(error)) },
  },
  logOutput,
);

import { pino } from "pino";

/** JSON lines on standard error, which leaves standard output to the command line. */
export const log = pino(
  {
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    // Only the stack: an SDK's error object carries the request, and with it the key.
    serializers: { err: (error: unknown) => (error instanceof Error ? error.stack : String(error)) },
  },
  process.stderr,
);

import { createContext, Script } from "node:vm";

const context = createContext();
const callWork = new Script("work()");
/** The share of the time that must have gone on computing. */
const MIN_BUSY = 0.8;

/**
 * Runs synchronous work that may be repeated, and gives `undefined` if it computes for about `ms`. A script's timeout
 * is the one way to interrupt a regular expression that backtracks without end. It is no sandbox, and is not used as one.
 */
export function withinTime<Value>(ms: number, work: () => Value): Value | undefined {
  const before = process.cpuUsage();
  context.work = work;
  try {
    // The timeout goes by the clock, which also runs while a busy or paused machine leaves this process waiting.
    do {
      try {
        return callWork.runInContext(context, { timeout: ms });
      } catch (error) {
        if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      }
    } while (process.cpuUsage(before).user / 1000 < ms * MIN_BUSY);
    return undefined;
  } finally {
    context.work = undefined;
  }
}

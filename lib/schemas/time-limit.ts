import { createContext, Script } from "node:vm";

const context = createContext();
const callWork = new Script("work()");

/**
 * Runs synchronous work, and gives `undefined` if it outlasts `ms`. A script's timeout is the one way to
 * interrupt a regular expression that backtracks without end. It is no sandbox, and is not used as one.
 */
export function withinTime<Value>(ms: number, work: () => Value): Value | undefined {
  context.work = work;
  try {
    return callWork.runInContext(context, { timeout: ms });
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}

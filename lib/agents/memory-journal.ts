import type { LoopEvent } from "../core/events.ts";
import type { Payer } from "./paid-call.ts";
import type { Journal } from "./task.ts";

/** For a script, which has no ledger. A server may not import this file. */
export const NO_LEDGER: Payer = { admit: async () => undefined, free: async () => {} };

/** A journal that stores nothing: the steps stay in the task, and events go to `listener`. */
export function memoryJournal(listener: (event: LoopEvent) => void = () => {}): Journal {
  return {
    payer: NO_LEDGER,
    emit: listener,
    async checkpoint(_, events) {
      events.forEach(listener);
    },
    decisionOn: async () => undefined,
  };
}

import type { LoopEvent } from "../core/events.ts";
import type { Journal } from "./task.ts";

/** A journal that stores nothing: the steps stay in the task, and events go to `listener`. */
export function memoryJournal(listener: (event: LoopEvent) => void = () => {}): Journal {
  return {
    emit: listener,
    async checkpoint(_, events) {
      events.forEach(listener);
    },
    decisionOn: async () => undefined,
  };
}

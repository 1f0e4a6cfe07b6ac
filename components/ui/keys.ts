import type { KeyboardEvent } from "react";

/** Whether the key belongs to an input method, as the Enter that confirms a word does. Safari reports only 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.nativeEvent.isComposing || event.keyCode === 229;
}

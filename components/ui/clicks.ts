import type { MouseEvent } from "react";

/**
 * For a button that can appear under the pointer between the two clicks of a double click. The second one was meant for
 * the button that was there before.
 */
export function onFirstClick(action: () => void): (event: MouseEvent) => void {
  return ({ detail: clicks }) => void (clicks < 2 && action());
}

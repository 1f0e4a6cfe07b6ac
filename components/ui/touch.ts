/** A keyboard on a screen has no Shift+Enter, and covers half the page. */
export function isTouchDevice(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}

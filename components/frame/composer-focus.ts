import { isTouchDevice } from "../ui/touch.ts";

export const COMPOSER_ID = "composer";

/** Gives the composer the focus if nothing has it, as after a menu has closed or a button has vanished. */
export function catchLostFocus(): boolean {
  const isLost = document.activeElement === document.body && !isTouchDevice();
  if (isLost) document.getElementById(COMPOSER_ID)?.focus();
  return isLost;
}

import { type RefObject, useEffect } from "react";
import { catchLostFocus } from "../frame/composer-focus.ts";

/** Regenerate, Retry and Approve vanish when used. The focus then goes to the composer, and not to the top of the page. */
export function useFocusRescue(area: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = area.current;
    if (!element) return;
    let focused: Element | null = null;
    const remember = (): void => {
      focused = document.activeElement;
    };
    const removals = new MutationObserver(() => {
      if (!focused || focused.isConnected) return;
      focused = null;
      catchLostFocus();
    });
    removals.observe(element, { childList: true, subtree: true });
    element.addEventListener("focusin", remember);
    return () => {
      removals.disconnect();
      element.removeEventListener("focusin", remember);
    };
  }, [area]);
}

import { useSyncExternalStore } from "react";

const neverChanges = (): (() => void) => () => {};

/** False in the server's HTML, until the page's script has taken it over. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
}

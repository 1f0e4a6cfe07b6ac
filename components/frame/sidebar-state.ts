import { createContext, use, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { rememberSidebar } from "./sidebar-cookie.ts";

/** Tailwind's `md`. */
const WIDE = "(min-width: 48rem)";

export interface SidebarState {
  /** The sidebar stands beside the page. Otherwise it is a drawer. */
  wide: boolean;
  collapsed: boolean;
  drawerOpen: boolean;
  toggle(): void;
  closeDrawer(): void;
}

export const SidebarContext = createContext<SidebarState | undefined>(undefined);

export function useSidebar(): SidebarState {
  const state = use(SidebarContext);
  if (!state) throw new Error("useSidebar needs a Shell above it.");
  return state;
}

function watchWidth(listener: () => void): () => void {
  const query = matchMedia(WIDE);
  query.addEventListener("change", listener);
  return () => query.removeEventListener("change", listener);
}

export function useSidebarState(startCollapsed: boolean): SidebarState {
  const wide = useSyncExternalStore(
    watchWidth,
    () => matchMedia(WIDE).matches,
    () => true,
  );
  const [collapsed, setCollapsed] = useState(startCollapsed);
  const [drawerOpen, setDrawerOpen] = useState(false);
  useEffect(() => rememberSidebar(collapsed), [collapsed]);
  useEffect(() => {
    if (wide) setDrawerOpen(false);
  }, [wide]);
  return useMemo(
    () => ({
      wide,
      collapsed,
      drawerOpen,
      toggle: () => (wide ? setCollapsed : setDrawerOpen)((was) => !was),
      closeDrawer: () => setDrawerOpen(false),
    }),
    [wide, collapsed, drawerOpen],
  );
}

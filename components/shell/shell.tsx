"use client";

import type { ReactNode } from "react";
import { SidebarContext, useSidebarState } from "./sidebar-state.ts";

export function Shell({ startCollapsed, children }: { startCollapsed: boolean; children: ReactNode }): ReactNode {
  return (
    <SidebarContext value={useSidebarState(startCollapsed)}>
      <div className="flex">{children}</div>
    </SidebarContext>
  );
}

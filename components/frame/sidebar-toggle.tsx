"use client";

import { PanelLeft } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../ui/button.tsx";
import { useSidebar } from "./sidebar-state.ts";

export function SidebarToggle(): ReactNode {
  const { wide, collapsed, drawerOpen, toggle } = useSidebar();
  const shown = wide ? !collapsed : drawerOpen;
  return <IconButton icon={PanelLeft} label={shown ? "Hide sidebar" : "Show sidebar"} onClick={toggle} />;
}

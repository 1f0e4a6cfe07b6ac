import type { ReactNode } from "react";
import { SidebarToggle } from "@/components/frame/sidebar-toggle.tsx";

export default function UsageLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <header className="flex h-13 shrink-0 items-center px-2.5">
        <SidebarToggle />
      </header>
      <div className="relative overflow-y-auto *:pt-2!">{children}</div>
    </>
  );
}

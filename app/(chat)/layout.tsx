import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { viewer } from "@/app/viewer.ts";
import { OverviewProvider } from "@/components/shell/overview.tsx";
import { Shell } from "@/components/shell/shell.tsx";
import { SIDEBAR_COOKIE } from "@/components/shell/sidebar-cookie.ts";
import { SignInFirst } from "@/components/shell/sign-in-first.tsx";
import { overviewFor } from "@/lib/catalog/overview.ts";

export default async function ChatLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const user = await viewer();
  if (!user) return <SignInFirst />;
  return (
    <OverviewProvider initial={await overviewFor(user)}>
      <Shell startCollapsed={(await cookies()).get(SIDEBAR_COOKIE)?.value === "collapsed"}>
        <main className="flex h-dvh min-w-0 flex-1 flex-col">{children}</main>
      </Shell>
    </OverviewProvider>
  );
}

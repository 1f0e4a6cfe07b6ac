import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { viewer } from "@/app/viewer.ts";
import { OverviewProvider } from "@/components/data/overview.tsx";
import { SIDEBAR_COOKIE } from "@/components/frame/sidebar-cookie.ts";
import { Shell } from "@/components/shell/shell.tsx";
import { SignInFirst } from "@/components/shell/sign-in-first.tsx";
import { overviewFor } from "@/lib/people/overview.ts";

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

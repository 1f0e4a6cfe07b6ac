import type { ReactNode } from "react";
import { Page } from "@/components/admin/page.tsx";
import { PeopleTabs } from "@/components/admin/people/people-tabs.tsx";

export default function PeopleLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page title="People" description="Who can sign in, and how.">
      <PeopleTabs />
      {children}
    </Page>
  );
}

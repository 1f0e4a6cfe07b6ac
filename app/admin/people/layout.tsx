import type { ReactNode } from "react";
import { PeopleTabs } from "@/components/admin/people/people-tabs.tsx";
import { Page } from "@/components/ui/page.tsx";

export default function PeopleLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page title="People" description="Who can sign in, and how.">
      <PeopleTabs />
      {children}
    </Page>
  );
}

"use client";

import type { ReactNode } from "react";
import { useOverview } from "../data/overview.tsx";
import { Page } from "../ui/page.tsx";
import { RunList } from "./run-list.tsx";

export function OwnRuns(): ReactNode {
  const { user, agents } = useOverview();
  return (
    <Page
      title="Your runs"
      description="What each answer took, and what it cost."
      back={{ href: "/usage", label: "Your usage" }}
    >
      <RunList userId={user.id} choices={{ agent: agents.map(({ key, name }) => [key, name]) }} />
    </Page>
  );
}

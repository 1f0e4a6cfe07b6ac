"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { useOverview } from "../data/overview.tsx";
import { buttonClass } from "../ui/button.tsx";
import { Section } from "../ui/page.tsx";

export function PrivacySection(): ReactNode {
  const { adminsReadMessages } = useOverview();
  const runs = (
    <Link href="/usage/runs" className={buttonClass()}>
      Your runs
    </Link>
  );
  return (
    <Section
      title="Privacy"
      description="Admins see your runs' agents, tools, times, costs and ratings."
      actions={runs}
    >
      <p>
        {adminsReadMessages
          ? "Admins can also read your messages and their answers. Each reading is recorded in the audit log."
          : "Reading by admins is switched off: they are not shown your messages or their answers."}
      </p>
    </Section>
  );
}

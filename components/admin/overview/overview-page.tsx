"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { AdminOverview } from "@/lib/monitoring/shapes.ts";
import { api } from "../../api/client.ts";
import { BudgetBars } from "../../budgets/budget-bars.tsx";
import { KeyFigure, Strip } from "../../costs/card.tsx";
import { formatSpend } from "../../costs/format.ts";
import { useOverview } from "../../data/overview.tsx";
import { wholeNumber } from "../../ui/column-formats.ts";
import { Loaded } from "../../ui/loaded.tsx";
import { Page, Section } from "../../ui/page.tsx";
import { DeploymentNotices } from "../settings/deployment-notices.tsx";
import { FailureTable, failedRunsHref, ProviderTable } from "./health-tables.tsx";
import { isOnlyOptional, SetupList } from "./setup-list.tsx";

const REFRESH_MS = 30_000;

function Figures({ overview: { month, failures, feedbackWaiting } }: { overview: AdminOverview }): ReactNode {
  return (
    <Strip className="@2xl:auto-cols-fr @2xl:grid-flow-col @2xl:grid-cols-none grid-cols-2 @max-2xl:*:last:odd:col-span-2">
      {month && (
        <>
          <KeyFigure
            title="Spent this month"
            href="/admin/costs?range=month"
            note={`${wholeNumber(month.spent.runs)} runs`}
          >
            {formatSpend(month.spent)}
          </KeyFigure>
          <KeyFigure title="Projected this month" href="/admin/costs?range=month" note="At the same pace">
            {formatSpend({ ...month.spent, costUsd: month.projectedUsd })}
          </KeyFigure>
        </>
      )}
      {failures && (
        <KeyFigure title="Failed runs" href={failedRunsHref(failures)} note="In the last seven days">
          {wholeNumber(failures.causes.reduce((sum, { runs }) => sum + runs, 0))}
        </KeyFigure>
      )}
      {feedbackWaiting !== null && (
        <KeyFigure title="Feedback waiting" href="/admin/tests/feedback" note="Rated answers to review">
          {wholeNumber(feedbackWaiting)}
        </KeyFigure>
      )}
    </Strip>
  );
}

function Report({ overview }: { overview: AdminOverview }): ReactNode {
  const { setup, month, failures, providers } = overview;
  const isAdmin = useOverview().user.role === "admin";
  const isSetUp = isOnlyOptional(setup);
  return (
    <div className="@container grid grid-cols-1 gap-7">
      {isAdmin && <DeploymentNotices />}
      {!isSetUp && <SetupList steps={setup} />}
      <Figures overview={overview} />
      {month && (
        <Section title="Spend against budgets">
          <div className="rounded-xl border p-4">
            <BudgetBars scope="all" />
          </div>
        </Section>
      )}
      {providers && <ProviderTable providers={providers} />}
      {failures && <FailureTable failures={failures} />}
      {isSetUp && <SetupList steps={setup} />}
    </div>
  );
}

export function AdminOverviewPage(): ReactNode {
  const overview = useQuery({
    queryKey: ["admin-overview"],
    queryFn: () => api.get("/admin-overview"),
    refetchInterval: REFRESH_MS,
    staleTime: 0,
  });
  return (
    <Page title="Overview" description="How the workspace is doing, and what needs you.">
      <Loaded query={overview}>{(data) => <Report overview={data} />}</Loaded>
    </Page>
  );
}

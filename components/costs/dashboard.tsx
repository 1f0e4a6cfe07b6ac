"use client";

import { ChartColumn, List, ReceiptText } from "lucide-react";
import type { ReactNode } from "react";
import type { Dashboard } from "@/lib/costs/reports/shapes.ts";
import { BudgetBars } from "../budgets/budget-bars.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { LinkButton } from "../ui/link-button.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Notice } from "../ui/notice.tsx";
import { Page } from "../ui/page.tsx";
import { Breakdown } from "./breakdown.tsx";
import { Card } from "./card.tsx";
import { Chart } from "./chart.tsx";
import { DearestRuns } from "./dearest-runs.tsx";
import { FilterBar } from "./filter-bar.tsx";
import { formatCount } from "./format.ts";
import { OTHER_METRICS, SPEND } from "./metrics.ts";
import { CacheSavings, Projection, Repricing } from "./outlook.tsx";
import { useDashboard, useView, type View, type ViewProps } from "./use-view.ts";

const PAIRS = "grid grid-cols-1 gap-4 @xl:grid-cols-2";

function Report({ view, data }: { view: View; data: Dashboard }): ReactNode {
  const { calls, runs, unpricedCalls } = data.current.total;
  if (calls + runs === 0) {
    return (
      <EmptyState icon={ChartColumn} title="No usage in this range">
        Choose other days or fewer filters. A call shows here as soon as it is made.
      </EmptyState>
    );
  }
  const unpriced = (
    <LinkButton href={view.ledgerHref({ unpriced: "true" })} size="sm">
      Show unpriced calls
    </LinkButton>
  );
  return (
    <>
      {unpricedCalls > 0 && (
        <Notice tone="warning" action={unpriced}>
          The price of {formatCount(unpricedCalls)} {unpricedCalls === 1 ? "call" : "calls"} is unknown, so spend may be
          higher than shown.
        </Notice>
      )}
      <div className={PAIRS}>
        <Chart large view={view} data={data} metric={SPEND} />
        <Projection view={view} data={data} />
        <CacheSavings view={view} data={data} />
        {OTHER_METRICS.map((metric) => (
          <Chart key={metric.name} view={view} data={data} metric={metric} />
        ))}
      </div>
      <Breakdown view={view} data={data} />
      <div className={view.own ? undefined : PAIRS}>
        <DearestRuns view={view} runs={data.dearestRuns} />
        {!view.own && <Repricing view={view} data={data} />}
      </div>
    </>
  );
}

export function CostDashboard(props: ViewProps): ReactNode {
  const view = useView(props);
  const dashboard = useDashboard(view.query());
  const actions = (
    <>
      <LinkButton href={view.runsHref()} icon={List}>
        Runs
      </LinkButton>
      <LinkButton href={view.ledgerHref()} icon={ReceiptText}>
        Ledger
      </LinkButton>
    </>
  );
  const budgets = (
    <Card title={view.own ? "Your budgets" : "Budget use"} className="gap-3">
      <BudgetBars scope={view.own ? "mine" : "all"} />
    </Card>
  );
  return (
    <Page
      title={view.own ? "Your usage" : "Costs"}
      description={`Choose any figure to see what is behind it. Days are in ${view.timeZone}.`}
      actions={actions}
    >
      {view.own && budgets}
      <FilterBar view={view} />
      <div
        aria-busy={dashboard.isPlaceholderData}
        className="@container grid grid-cols-1 gap-6 transition-opacity aria-busy:opacity-60"
      >
        <Loaded query={dashboard}>{(data) => <Report view={view} data={data} />}</Loaded>
      </div>
      {!view.own && budgets}
    </Page>
  );
}

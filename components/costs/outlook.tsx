import type { ReactNode } from "react";
import type { Dashboard } from "@/lib/costs/reports/shapes.ts";
import { formatCost } from "../ui/format-cost.ts";
import { Card, FigureLink, Headline } from "./card.tsx";
import { formatChange, formatPercent, formatSpend } from "./format.ts";
import type { View } from "./use-view.ts";

interface Props {
  view: View;
  data: Dashboard;
}

export function Projection({ view, data: { month } }: Props): ReactNode {
  const href = view.runsHref({ from: month.from, to: month.to, sort: "cost" });
  return (
    <Card title="Projected this month">
      <Headline href={href}>{formatSpend({ ...month.spent, costUsd: month.projectedUsd })}</Headline>
      <p className="text-[13px] text-muted">
        At the pace of the <FigureLink href={href}>{formatSpend(month.spent)}</FigureLink> spent so far.
      </p>
    </Card>
  );
}

export function CacheSavings({ view, data }: Props): ReactNode {
  const { cacheSavingsUsd, cachedTokens, inputTokens } = data.current.total;
  const isLoss = cacheSavingsUsd.startsWith("-");
  return (
    <Card title="Cache savings">
      <Headline href={view.ledgerHref()}>
        {isLoss && "−"}
        {formatCost(cacheSavingsUsd.replace("-", ""))}
      </Headline>
      <p className="text-[13px] text-muted">
        {formatPercent(inputTokens && cachedTokens / inputTokens)} of input was read from a cache.{" "}
        {isLoss ? "Writes cost more than reads saved." : "Net of writes."}
      </p>
    </Card>
  );
}

export function Repricing({ view, data: { repriced } }: Props): ReactNode {
  if (!repriced) return null;
  const models = repriced.models.toSorted(
    (a, b) => Number(a.costUsd ?? Number.MAX_VALUE) - Number(b.costUsd ?? Number.MAX_VALUE),
  );
  const actual = repriced.unpricedCalls > 0 ? null : Number(repriced.actualUsd);
  return (
    <Card title="The same tokens on another model">
      <dl className="divide-y *:flex *:gap-3 *:py-2 [&_dt]:min-w-0 [&_dt]:flex-1 [&_dt]:truncate">
        <div className="font-medium">
          <dt>As spent</dt>
          <dd>
            <FigureLink href={view.runsHref({ sort: "cost" })}>
              {formatSpend({ ...repriced, costUsd: repriced.actualUsd })}
            </FigureLink>
          </dd>
        </div>
        {models.map(({ key, costUsd }) => (
          <div key={key} className="tabular-nums">
            <dt>{key}</dt>
            <dd className="text-muted">{costUsd && formatChange(Number(costUsd), actual)}</dd>
            <dd className="min-w-16 text-right">{formatCost(costUsd)}</dd>
          </div>
        ))}
      </dl>
      <p className="text-[13px] text-muted">
        At today's base rates and the same cache use, without embeddings or tool fees. Another model may need more or
        fewer tokens.
      </p>
    </Card>
  );
}

import { type ReactNode, useState } from "react";
import { NONE } from "@/lib/costs/reports/dimensions.ts";
import type { Dashboard } from "@/lib/costs/reports/shapes.ts";
import { routeUrl } from "../api/client.ts";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { Section } from "../ui/page.tsx";
import { FigureLink } from "./card.tsx";
import { ExportLink } from "./export-link.tsx";
import { DIMENSION_NAMES, formatCount } from "./format.ts";
import { type Measured, OTHER_METRICS, SPEND, showMetric } from "./metrics.ts";
import { Table } from "./table.tsx";
import type { View } from "./use-view.ts";

const METRICS = [SPEND, ...OTHER_METRICS];
const FIRST_ROWS = 10;

function FigureCells({
  view,
  figures,
  filter,
}: {
  view: View;
  figures: Measured;
  filter?: Record<string, string>;
}): ReactNode {
  return (
    <>
      {METRICS.map((metric) => (
        <td key={metric.name} className="text-right">
          <FigureLink href={view.runsHref({ ...filter, ...metric.runs })}>{showMetric(metric, figures)}</FigureLink>
        </td>
      ))}
      <td className="text-right">
        <FigureLink href={view.ledgerHref(filter)}>{formatCount(figures.calls)}</FigureLink>
      </td>
    </>
  );
}

export function Breakdown({ view, data }: { view: View; data: Dashboard }): ReactNode {
  const [showsAll, showAll] = useState(false);
  const by = view.dimensions.find((name) => name === view.params.get("by")) ?? view.dimensions[0] ?? "model";
  const rows = data.breakdowns[by];
  const total = Number(data.current.total.costUsd);
  return (
    <Section
      title="Breakdown"
      actions={<ExportLink href={routeUrl("GET", "/usage.csv", { query: view.query({ groupBy: by }) })} />}
    >
      <div className="-mt-2 flex flex-wrap gap-1">
        {view.dimensions.map((name) => (
          <Button
            key={name}
            size="sm"
            variant="ghost"
            aria-pressed={name === by}
            className="aria-pressed:bg-wash aria-pressed:text-ink"
            onClick={() => view.change({ by: name })}
          >
            {DIMENSION_NAMES[name]}
          </Button>
        ))}
      </div>
      <Table label={`By ${by}`} texts={[DIMENSION_NAMES[by]]} numbers={[...METRICS.map(({ name }) => name), "Calls"]}>
        {rows.slice(0, showsAll ? undefined : FIRST_ROWS).map((row) => (
          <tr key={row.key} className="hover:bg-panel">
            <th scope="row" className="w-1/3 font-medium">
              <div className="flex items-center gap-2">
                <button
                  type="button"
                  title={`Show only ${row.name}`}
                  className="max-w-36 truncate underline-offset-4 hover:underline sm:max-w-64"
                  onClick={() => view.change({ [by]: row.key ?? NONE })}
                >
                  {row.name}
                </button>
                {row.deleted && <Badge>Deleted</Badge>}
                <span className="ml-auto h-1.5 w-20 shrink-0 overflow-hidden rounded-full bg-wash max-lg:hidden">
                  <span
                    className="block h-full bg-accent"
                    style={{ width: `${total && (100 * Number(row.costUsd)) / total}%` }}
                  />
                </span>
              </div>
            </th>
            <FigureCells view={view} figures={row} filter={{ [by]: row.key ?? NONE }} />
          </tr>
        ))}
        <tr className="bg-panel font-medium">
          <th scope="row" className="font-medium">
            Total
          </th>
          <FigureCells view={view} figures={data.current.total} />
        </tr>
      </Table>
      {by === "group" && (
        <p className="text-[13px] text-muted">
          Someone in several groups counts in full for each, so the rows can add up to more than the total.
        </p>
      )}
      {rows.length > FIRST_ROWS && (
        <Button size="sm" className="justify-self-center" onClick={() => showAll(!showsAll)}>
          {showsAll ? "Show fewer" : `Show all ${rows.length}`}
        </Button>
      )}
    </Section>
  );
}

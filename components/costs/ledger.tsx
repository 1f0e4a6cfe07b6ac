"use client";

import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { ReceiptText } from "lucide-react";
import type { ReactNode } from "react";
import type { Page as PageOf } from "@/lib/core/page.ts";
import type { LedgerRow } from "@/lib/costs/reports/shapes.ts";
import { Loaded } from "../admin/loaded.tsx";
import { Page } from "../admin/page.tsx";
import { api } from "../api.ts";
import { formatCost } from "../chat/content/format-cost.ts";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { Checkbox } from "../ui/choices.tsx";
import { DateTime } from "../ui/date-time.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { NextPageButton } from "../ui/next-page-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { ExportLink } from "./breakdown.tsx";
import { FigureLink } from "./card.tsx";
import { FilterBar } from "./filter-bar.tsx";
import { DIMENSION_NAMES, formatCount } from "./format.ts";
import { Table } from "./table.tsx";
import { useView, type View, type ViewProps } from "./use-view.ts";

const TEXTS = ["user", "agent", "model", "purpose"] as const;

function Calls({ view, rows }: { view: View; rows: LedgerRow[] }): ReactNode {
  if (rows.length === 0) return <EmptyState icon={ReceiptText} title="No calls found" />;
  const texts = TEXTS.filter((name) => view.dimensions.includes(name));
  return (
    <Table
      label="Calls"
      texts={["Time", ...texts.map((name) => DIMENSION_NAMES[name])]}
      numbers={["Input", "Cached", "Output", "Cost"]}
    >
      {rows.map((row) => (
        <tr key={row.id} className="tabular-nums">
          <td>
            {row.runId && !row.runDeleted ? (
              <FigureLink href={`${view.paths.runs}/${row.runId}`} className="text-accent">
                <DateTime at={row.at} />
              </FigureLink>
            ) : (
              <DateTime at={row.at} />
            )}{" "}
            {row.runDeleted && <Badge>Run deleted</Badge>}
          </td>
          {texts.map((name) => (
            <td key={name} className="max-w-44 truncate">
              {name === "user" || name === "agent" ? row[name].name : row[name]}
            </td>
          ))}
          {(["inputTokens", "cachedTokens", "outputTokens"] as const).map((name) => (
            <td key={name} className="text-right">
              {formatCount(row[name])}
            </td>
          ))}
          <td className="text-right" title={row.costUsd ? `$${row.costUsd}` : undefined}>
            {row.estimated && <Badge>Estimated</Badge>} {formatCost(row.costUsd)}
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function Ledger(props: ViewProps): ReactNode {
  const view = useView(props);
  const [unpriced, run] = [view.params.get("unpriced") === "true", view.params.get("run") ?? ""];
  // A run's calls are shown whole, whichever filters led to it.
  const query = run ? String(new URLSearchParams({ run })) : view.query({ unpriced: unpriced ? "true" : "" });
  const calls = useInfiniteQuery({
    queryKey: ["ledger", query],
    queryFn: ({ pageParam: cursor }) => api.get<PageOf<LedgerRow>>(`/ledger?${query}&cursor=${cursor}`),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => pages.flatMap((page) => page.data),
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
  return (
    <Page
      wide
      title="Ledger"
      description="Every paid call, including embeddings and those of deleted conversations."
      back={{ href: `${view.paths.home}?${view.query()}`, label: view.own ? "Your usage" : "Costs" }}
      actions={<ExportLink path={`/ledger.csv?${query}`} />}
    >
      {run ? (
        <Notice
          action={
            <Button size="sm" onClick={() => view.change({ run: undefined })}>
              Show all calls
            </Button>
          }
        >
          These are the calls of the run {run}.
        </Notice>
      ) : (
        <div className="grid gap-3">
          <FilterBar view={view} />
          <Checkbox
            label="Only calls with an unknown price"
            checked={unpriced}
            onChange={(only) => view.change({ unpriced: only ? "true" : "" })}
          />
        </div>
      )}
      <Loaded query={calls}>{(rows) => <Calls view={view} rows={rows} />}</Loaded>
      {calls.isFetchNextPageError && <Notice tone="danger">{calls.error.message}</Notice>}
      <NextPageButton query={calls}>Show older</NextPageButton>
    </Page>
  );
}

import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { ChartNoAxesGantt } from "lucide-react";
import Link from "next/link";
import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import type { Page } from "@/lib/core/page.ts";
import type { TraceSummary } from "@/lib/traces/shapes.ts";
import { Loaded } from "../admin/loaded.tsx";
import { Row, Rows } from "../admin/rows.tsx";
import { api } from "../api.ts";
import { formatCost, formatTokens } from "../chat/content/format-cost.ts";
import { buttonClass } from "../ui/button.tsx";
import { DateTime } from "../ui/date-time.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { NextPageButton } from "../ui/next-page-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { formatDuration } from "./format-duration.ts";
import { RunBadges } from "./run-badges.tsx";
import { type Choices, RunFilters } from "./run-filters.tsx";

function RunRow({ run, href, isOwnList }: { run: TraceSummary; href: string; isOwnList: boolean }): ReactNode {
  const { user, agentName, model, conversation, createdAt, finishedAt } = run;
  const title = isOwnList ? conversation?.title : undefined;
  const facts = [!isOwnList && (user.name ?? "A deleted user"), title && agentName, model].filter(Boolean);
  const description = (
    <>
      <DateTime at={createdAt} /> · {facts.join(" · ")}
    </>
  );
  return (
    <Row href={href} title={title ?? agentName ?? model} badges={<RunBadges run={run} />} description={description}>
      <span className="w-20 tabular-nums sm:text-right">
        {finishedAt && formatDuration(Date.parse(finishedAt) - Date.parse(createdAt))}
      </span>
      <span className="w-28 tabular-nums sm:text-right">{formatTokens(run.tokens)}</span>
      <span className="text-ink tabular-nums sm:w-24 sm:text-right">{formatCost(run.costUsd)}</span>
    </Row>
  );
}

/** Its filters are the page's address. With `userId`, it lists only that user's runs. */
export function RunList({ choices, userId }: { choices: Choices; userId?: string }): ReactNode {
  const pathname = usePathname();
  const search = useSearchParams();
  const filters = Object.fromEntries([...search].filter(([, value]) => value));
  const query = { ...filters, ...(userId && { user: userId }) };
  const runs = useInfiniteQuery({
    queryKey: ["traces", query],
    queryFn: ({ pageParam: cursor }) =>
      api.get<Page<TraceSummary>>(`/traces?${new URLSearchParams({ ...query, ...(cursor && { cursor }) })}`),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    // A run that grows dearer or ends between two pages could be on both.
    select: ({ pages }) => [...new Map(pages.flatMap(({ data }) => data).map((run) => [run.id, run])).values()],
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
  const isFiltered = Object.keys(filters).some((name) => name !== "sort");
  const next = (
    <Link href={isFiltered ? pathname : "/"} className={buttonClass()}>
      {isFiltered ? "Clear filters" : "Start a chat"}
    </Link>
  );
  return (
    <>
      <RunFilters choices={choices} />
      <Loaded query={runs}>
        {(list) =>
          list.length === 0 ? (
            <EmptyState icon={ChartNoAxesGantt} title={isFiltered ? "No runs match" : "No runs yet"} action={next} />
          ) : (
            <Rows label="Runs">
              {list.map((run) => (
                <RunRow
                  key={run.id}
                  run={run}
                  href={`${pathname}/${run.id}${search.size > 0 ? `?${search}` : ""}`}
                  isOwnList={userId !== undefined}
                />
              ))}
            </Rows>
          )
        }
      </Loaded>
      {runs.isFetchNextPageError && <Notice tone="danger">{runs.error.message}</Notice>}
      <NextPageButton query={runs}>Show more</NextPageButton>
    </>
  );
}

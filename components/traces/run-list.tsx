import { ChartNoAxesGantt } from "lucide-react";
import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import type { TraceSummary } from "@/lib/traces/shapes.ts";
import { api } from "../api/client.ts";
import { usePages } from "../api/use-pages.ts";
import { DateTime } from "../ui/date-time.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { formatCost, formatTokens } from "../ui/format-cost.ts";
import { formatDuration } from "../ui/format-duration.ts";
import { LinkButton } from "../ui/link-button.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { NextPageButton } from "../ui/next-page-button.tsx";
import { Row, Rows } from "../ui/rows.tsx";
import { RunBadges } from "./run-badges.tsx";
import { type Choices, RunFilters } from "./run-filters.tsx";

function RunRow({ run, href, isOwnList }: { run: TraceSummary; href: string; isOwnList: boolean }): ReactNode {
  const { user, agentName, model, conversation, createdAt, finishedAt } = run;
  const title = isOwnList ? conversation?.title : undefined;
  const facts = [
    !isOwnList && (user.name ?? "A deleted user"),
    title && agentName,
    (title ?? agentName) && model,
  ].filter(Boolean);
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
      <span className="ml-auto text-right text-ink tabular-nums sm:w-24">{formatCost(run.costUsd)}</span>
    </Row>
  );
}

/** Its filters are the page's address. With `userId`, it lists only that user's runs. */
export function RunList({ choices, userId }: { choices: Choices; userId?: string }): ReactNode {
  const pathname = usePathname();
  const search = useSearchParams();
  const filters = Object.fromEntries([...search].filter(([, value]) => value));
  const query = { ...filters, ...(userId && { user: userId }) };
  const runs = usePages(["traces", query], (cursor) => api.get("/traces", { query: { ...query, cursor } }));
  const isFiltered = Object.keys(filters).some((name) => name !== "sort");
  const next = (
    <LinkButton href={isFiltered ? pathname : "/"}>{isFiltered ? "Show all runs" : "Start a chat"}</LinkButton>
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
      <NextPageButton query={runs}>Show more</NextPageButton>
    </>
  );
}

import { useInfiniteQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AgentVersion } from "@/lib/catalog/agent-versions.ts";
import type { JsonObject } from "@/lib/core/json.ts";
import { api } from "../../../api/client.ts";
import { Badge } from "../../../ui/badge.tsx";
import { Button } from "../../../ui/button.tsx";
import { DateTime } from "../../../ui/date-time.tsx";
import { EmptyState } from "../../../ui/empty-state.tsx";
import { Loaded } from "../../../ui/loaded.tsx";
import { NextPageButton } from "../../../ui/next-page-button.tsx";
import { Rows } from "../../../ui/rows.tsx";
import { type AgentEntry, labelOf } from "../common/agent.ts";
import { changedFields } from "../common/changes.ts";
import { Diff } from "../common/diff.tsx";
import { RollbackDialog } from "./rollback-dialog.tsx";

function Changes({ before, after, open }: { before: JsonObject; after: JsonObject; open: boolean }): ReactNode {
  const [shown, setShown] = useState(open);
  const fields = changedFields(before, after).map(labelOf);
  return (
    <details open={shown} onToggle={({ currentTarget }) => setShown(currentTarget.open)} className="mt-1">
      <summary className="cursor-pointer text-[13px] text-muted">{fields.join(", ") || "No changes"}</summary>
      <div className="mt-2">{shown && <Diff before={before} after={after} />}</div>
    </details>
  );
}

interface VersionListProps {
  agent: AgentEntry;
  unsaved: boolean;
  onRestored(agent: AgentEntry): void;
}

export function VersionList({ agent: { key, source }, ...rollback }: VersionListProps): ReactNode {
  const [target, setTarget] = useState<AgentVersion>();
  const query = useInfiniteQuery({
    queryKey: ["catalog", "agents", key, "versions"],
    queryFn: ({ pageParam }) => api.get("/agents/{key}/versions", { params: { key }, query: { cursor: pageParam } }),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    gcTime: 0,
  });
  const versions = query.data?.pages.flatMap((page) => page.data) ?? [];
  const [current] = versions;
  if (!current) {
    return (
      <Loaded query={query}>
        {() => (
          <EmptyState icon={History} title="No versions yet">
            Each save is kept here, with who made it and what it changed.
          </EmptyState>
        )}
      </Loaded>
    );
  }
  // The last one loaded has nothing to be compared with until the next page is there.
  const shown = query.hasNextPage ? versions.slice(0, -1) : versions;
  return (
    <div className="grid grid-cols-1 gap-3">
      <Rows label="Versions">
        {shown.map((item, index) => (
          <li key={item.version} className="px-4 py-3">
            <div className="flex min-h-8 flex-wrap items-center gap-x-3 gap-y-1">
              <h2 className="font-medium">Version {item.version}</h2>
              <p className="wrap-anywhere flex-1 basis-32 text-[13px] text-muted">
                {item.author} · <DateTime at={item.createdAt} />
              </p>
              {item === current ? (
                <Badge tone="accent">Current</Badge>
              ) : (
                <Button
                  size="sm"
                  aria-label={`Roll back to version ${item.version}`}
                  disabled={source === "code"}
                  onClick={() => setTarget(item)}
                >
                  Roll back
                </Button>
              )}
            </div>
            <Changes before={versions[index + 1]?.agent ?? {}} after={item.agent} open={index === 0} />
          </li>
        ))}
      </Rows>
      <NextPageButton query={query}>Show older versions</NextPageButton>
      {target && (
        <RollbackDialog
          {...rollback}
          agentKey={key}
          current={current}
          target={target}
          onFailed={query.refetch}
          onClose={() => setTarget(undefined)}
        />
      )}
    </div>
  );
}

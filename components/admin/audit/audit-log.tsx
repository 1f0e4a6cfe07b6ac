"use client";

import { ScrollText } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AuditView } from "@/lib/people/audit-log.ts";
import { api } from "../../api/client.ts";
import { usePages } from "../../api/use-pages.ts";
import { Button } from "../../ui/button.tsx";
import { DateTime } from "../../ui/date-time.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Select } from "../../ui/form.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { NextPageButton } from "../../ui/next-page-button.tsx";
import { Page } from "../../ui/page.tsx";
import { Rows } from "../../ui/rows.tsx";
import { SearchInput } from "../../ui/search-input.tsx";
import { AUDIT_KINDS, describeChange } from "./describe-change.ts";

const NO_FILTER = { search: "", kind: "" };

function AuditRow({ entry }: { entry: AuditView }): ReactNode {
  return (
    <li className="flex flex-wrap items-baseline justify-between gap-x-4 gap-y-0.5 px-4 py-2.5 text-muted">
      <p className="wrap-anywhere min-w-0 flex-1 basis-64">
        <span className="font-medium text-ink">{entry.actorName}</span> {describeChange(entry)}{" "}
        <span className="font-medium text-ink">{entry.subject}</span>
      </p>
      <span className="text-[13px] tabular-nums">
        <DateTime at={entry.at} />
      </span>
    </li>
  );
}

export function AuditLog(): ReactNode {
  const [filter, setFilter] = useState(NO_FILTER);
  const query = { ...filter, search: filter.search.trim() };
  const log = usePages(["audit", query], (cursor) => api.get("/audit", { query: { ...query, cursor } }));
  const clear = (filter.search || filter.kind) && <Button onClick={() => setFilter(NO_FILTER)}>Clear filters</Button>;
  return (
    <Page title="Audit log" description="Who changed what. It names the fields that changed, and never their values.">
      <div className="grid max-w-lg grid-cols-[3fr_2fr] gap-2">
        <SearchInput
          label="Search the log"
          value={filter.search}
          onChange={(search) => setFilter({ ...filter, search })}
        />
        <Select
          aria-label="Kind"
          value={filter.kind}
          onChange={(event) => setFilter({ ...filter, kind: event.target.value })}
        >
          <option value="">Everything</option>
          {Object.entries(AUDIT_KINDS).map(([kind, { label }]) => (
            <option key={kind} value={kind}>
              {label}
            </option>
          ))}
        </Select>
      </div>
      <Loaded query={log}>
        {(entries) =>
          entries.length === 0 ? (
            <EmptyState icon={ScrollText} title="No changes found" action={clear} />
          ) : (
            <Rows label="Changes">
              {entries.map((entry) => (
                <AuditRow key={entry.id} entry={entry} />
              ))}
            </Rows>
          )
        }
      </Loaded>
      <NextPageButton query={log}>Show older</NextPageButton>
    </Page>
  );
}

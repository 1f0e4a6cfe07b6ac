"use client";

import { FileUp, Plus, Search } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import type { BuiltInTool } from "@/lib/catalog/tools.ts";
import { Badge } from "../../ui/badge.tsx";
import { Button, buttonClass } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Input } from "../../ui/form.tsx";
import { useEntries } from "../entries.ts";
import { Loaded } from "../loaded.tsx";
import { Page } from "../page.tsx";
import { Row, Rows } from "../rows.tsx";
import { SourceBadge } from "../source-badge.tsx";
import { toolHref, useBuiltInTools } from "./queries.ts";
import { ServerList } from "./server-list.tsx";
import { needsApproval } from "./tool-draft.ts";

type Listed = EntryView<"tools"> | (BuiltInTool & { kind: "built-in"; source: "built-in" });

function matches(tool: Listed, search: string): boolean {
  const place = tool.kind === "http" ? tool.url : tool.kind === "mcp" ? tool.server : "";
  const text = `${tool.key} ${tool.description} ${place}`.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function ToolRow({ tool }: { tool: Listed }): ReactNode {
  const [first, ...others] = tool.usedBy;
  const badges = (
    <>
      {tool.kind === "http" && <Badge>{tool.method}</Badge>}
      {tool.kind === "mcp" && <Badge>MCP</Badge>}
      <SourceBadge entry={tool} />
      {tool.kind !== "built-in" && needsApproval(tool) && <Badge tone="warning">Needs approval</Badge>}
    </>
  );
  return (
    <Row title={tool.key} href={toolHref(tool.key)} badges={badges} description={tool.description}>
      {first && `Used by ${first}${others.length > 0 ? ` and ${others.length} more` : ""}`}
    </Row>
  );
}

export function ToolList(): ReactNode {
  const [search, setSearch] = useState("");
  const stored = useEntries("tools");
  const builtIn = useBuiltInTools();

  function list(tools: Listed[]): ReactNode {
    const found = tools.filter((tool) => matches(tool, search));
    if (found.length === 0)
      return (
        <EmptyState
          icon={Search}
          title="No tool matches"
          action={<Button onClick={() => setSearch("")}>Clear the search</Button>}
        />
      );
    return (
      <Rows label="Tools">
        {found.map((tool) => (
          <ToolRow key={tool.key} tool={tool} />
        ))}
      </Rows>
    );
  }

  const actions = (
    <>
      <Link href="/admin/tools/import" className={buttonClass()}>
        <FileUp aria-hidden className="size-4" /> Import from OpenAPI
      </Link>
      <Link href="/admin/tools/new" className={buttonClass({ variant: "primary" })}>
        <Plus aria-hidden className="size-4" /> New tool
      </Link>
    </>
  );
  return (
    <Page title="Tools" description="What agents can do besides answer." actions={actions}>
      <Input
        type="search"
        aria-label="Search tools"
        placeholder="Search tools"
        className="sm:max-w-xs"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <Loaded query={stored}>
        {(tools) => (
          <Loaded query={builtIn}>
            {(given) =>
              list([...tools, ...given.map((tool): Listed => ({ ...tool, kind: "built-in", source: "built-in" }))])
            }
          </Loaded>
        )}
      </Loaded>
      <ServerList />
    </Page>
  );
}

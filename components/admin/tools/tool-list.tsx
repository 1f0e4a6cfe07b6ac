"use client";

import { FileUp, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import type { BuiltInTool } from "@/lib/catalog/tools.ts";
import { useEntries } from "../../data/entries.ts";
import { Badge } from "../../ui/badge.tsx";
import { LinkButton } from "../../ui/link-button.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { matchesSearch } from "../../ui/matches-search.ts";
import { Page } from "../../ui/page.tsx";
import { Row, Rows } from "../../ui/rows.tsx";
import { SearchInput } from "../../ui/search-input.tsx";
import { NoMatch } from "../no-match.tsx";
import { SourceBadge } from "../source-badge.tsx";
import { UsedBy } from "../used-by.tsx";
import { toolHref, useBuiltInTools } from "./queries.ts";
import { ServerList } from "./server-list.tsx";
import { needsApproval } from "./tool-draft.ts";

type Listed = EntryView<"tools"> | (BuiltInTool & { kind: "built-in"; source: "built-in" });

function matches(tool: Listed, search: string): boolean {
  const place = tool.kind === "http" ? tool.url : tool.kind === "mcp" ? tool.server : "";
  return matchesSearch(search, [tool.key, tool.description, place]);
}

function ToolRow({ tool }: { tool: Listed }): ReactNode {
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
      {tool.dependants.length > 0 && <UsedBy brief dependants={tool.dependants} />}
    </Row>
  );
}

export function ToolList(): ReactNode {
  const [search, setSearch] = useState("");
  const stored = useEntries("tools");
  const builtIn = useBuiltInTools();

  function list(tools: Listed[]): ReactNode {
    const found = tools.filter((tool) => matches(tool, search));
    if (found.length === 0) return <NoMatch title="No tool matches" onClear={() => setSearch("")} />;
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
      <LinkButton href="/admin/tools/import" icon={FileUp}>
        Import from OpenAPI
      </LinkButton>
      <LinkButton href="/admin/tools/new" variant="primary" icon={Plus}>
        New tool
      </LinkButton>
    </>
  );
  return (
    <Page title="Tools" description="What agents can do besides answer." actions={actions}>
      <SearchInput label="Search tools" className="sm:max-w-xs" value={search} onChange={setSearch} />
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

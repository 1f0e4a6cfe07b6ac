"use client";

import { Download, Plus, SearchX, Upload } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { DEFAULT_KEY } from "@/lib/catalog/keys.ts";
import { Button, buttonClass } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Input } from "../../ui/form.tsx";
import { useEntries } from "../entries.ts";
import { Loaded } from "../loaded.tsx";
import { Page } from "../page.tsx";
import { Rows } from "../rows.tsx";
import { type AgentEntry, NEW_AGENT } from "./agent.ts";
import { AgentRow } from "./agent-row.tsx";
import { SampleCard } from "./sample/sample-card.tsx";
import { ExportDialog } from "./transfer/export-dialog.tsx";
import { ImportDialog } from "./transfer/import-dialog.tsx";

function matching(agents: AgentEntry[], search: string): AgentEntry[] {
  const words = search.toLowerCase().split(/\s+/);
  return agents
    .filter(({ key, name, role, description, model }) => {
      const text = [key, name, role, description, model].join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => Number(b.key === DEFAULT_KEY) - Number(a.key === DEFAULT_KEY) || a.name.localeCompare(b.name));
}

export function AgentList(): ReactNode {
  const agents = useEntries("agents");
  const [search, setSearch] = useState("");
  const [importing, setImporting] = useState(false);
  const [exporting, setExporting] = useState<string[]>();
  const found = matching(agents.data ?? [], search);
  const actions = (
    <>
      <Button icon={Upload} onClick={() => setImporting(true)}>
        Import
      </Button>
      <Button icon={Download} disabled={!agents.data} onClick={() => setExporting(found.map(({ key }) => key))}>
        Export
      </Button>
      <Link href={NEW_AGENT} className={buttonClass({ variant: "primary" })}>
        <Plus aria-hidden className="size-4" /> New agent
      </Link>
    </>
  );
  return (
    <Page title="Agents" description="An agent is a model with instructions and tools." actions={actions}>
      <Input
        type="search"
        aria-label="Search agents"
        placeholder="Search agents"
        className="sm:max-w-xs"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <Loaded query={agents}>
        {() =>
          found.length > 0 ? (
            <Rows label="Agents">
              {found.map((agent) => (
                <AgentRow key={agent.key} agent={agent} onExport={() => setExporting([agent.key])} />
              ))}
            </Rows>
          ) : (
            <EmptyState
              icon={SearchX}
              title="No agent matches"
              action={<Button onClick={() => setSearch("")}>Clear search</Button>}
            />
          )
        }
      </Loaded>
      <SampleCard />
      {importing && <ImportDialog onClose={() => setImporting(false)} />}
      {exporting && (
        <ExportDialog agents={agents.data ?? []} initial={exporting} onClose={() => setExporting(undefined)} />
      )}
    </Page>
  );
}

"use client";

import { Plug, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useEntries } from "../../data/entries.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Section } from "../../ui/page.tsx";
import { Row, Rows } from "../../ui/rows.tsx";
import { SourceBadge } from "../source-badge.tsx";
import { Health } from "./health.tsx";
import { countTools, serverHref } from "./queries.ts";
import { ServerDialog } from "./server-dialog.tsx";

export function ServerList(): ReactNode {
  const router = useRouter();
  const servers = useEntries("mcp-servers");
  const [adding, setAdding] = useState(false);
  return (
    <Section
      title="MCP servers"
      actions={
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Add MCP server
        </Button>
      }
    >
      <Loaded query={servers}>
        {(all) =>
          all.length === 0 ? (
            <EmptyState icon={Plug} title="No MCP servers yet">
              Add one by its address, and choose which of its tools agents may use.
            </EmptyState>
          ) : (
            <Rows label="MCP servers">
              {all.map((server) => (
                <Row
                  key={server.key}
                  title={server.key}
                  href={serverHref(server.key)}
                  badges={
                    <>
                      <SourceBadge entry={server} />
                      <Health serverKey={server.key} />
                    </>
                  }
                  description={"url" in server ? server.url : server.command}
                >
                  {countTools(server.dependants.length)} added
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
      {adding && <ServerDialog onClose={() => setAdding(false)} onSaved={(key) => router.push(serverHref(key))} />}
    </Section>
  );
}

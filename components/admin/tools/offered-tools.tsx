"use client";

import { type ReactNode, useState } from "react";
import type { OfferedTool } from "@/lib/catalog/check-mcp-server.ts";
import { useChange } from "../../data/entries.ts";
import { Badge } from "../../ui/badge.tsx";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Section } from "../../ui/page.tsx";
import { Row, Rows } from "../../ui/rows.tsx";
import { toast } from "../../ui/toast.tsx";
import { CLEAR_OF_BAR, SaveBar } from "../save-bar.tsx";
import { Chooser } from "./chooser.tsx";
import { countTools, saveBatch, toolHref } from "./queries.ts";
import { needsApproval } from "./tool-draft.ts";
import { TryPanel } from "./try-panel.tsx";

export function AddedTools({ tools }: { tools: OfferedTool[] }): ReactNode {
  const refresh = useChange(saveBatch);
  if (tools.length === 0) return null;
  return (
    <Section title="Added" description="Agents can be given these, like any other tool.">
      {refresh.error && <Notice tone="danger">{refresh.error.message}</Notice>}
      <Rows label="Added tools">
        {tools.map((offer) => (
          <Row
            key={offer.key}
            title={offer.key}
            href={toolHref(offer.key)}
            description={offer.problem ?? offer.tool.description}
            badges={
              <>
                {offer.state === "changed" && <Badge tone="warning">Changed on the server</Badge>}
                {offer.state === "removed" && <Badge tone="danger">No longer offered</Badge>}
              </>
            }
          >
            {offer.state === "changed" && !offer.problem && (
              <Button
                size="sm"
                aria-label={`Refresh ${offer.key}`}
                disabled={refresh.isPending}
                onClick={() => refresh.mutate([offer])}
              >
                Refresh
              </Button>
            )}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}

export function AvailableTools({ tools }: { tools: OfferedTool[] }): ReactNode {
  const add = useChange(saveBatch);
  const [chosen, setChosen] = useState<string[]>([]);
  const [trying, setTrying] = useState<OfferedTool>();
  const picked = tools.filter(({ key }) => chosen.includes(key));
  if (tools.length === 0) return <p className="text-muted">The server has no other tools to add.</p>;

  const options = tools.map((offer) => ({
    id: offer.key,
    label: offer.tool.name,
    description: offer.tool.description,
    problem: offer.problem,
    end: !offer.problem && (
      <>
        {needsApproval(offer.tool) ? <Badge tone="warning">Needs approval</Badge> : <Badge>Read-only</Badge>}
        <Button size="sm" aria-label={`Try ${offer.tool.name}`} onClick={() => setTrying(offer)}>
          Try
        </Button>
      </>
    ),
  }));
  function onAdded(): void {
    toast(`Added ${countTools(picked.length)}.`);
    setChosen([]);
  }
  return (
    <Section title="Available" description="Choose those that agents may use.">
      <div className={`grid grid-cols-1 gap-4 ${CLEAR_OF_BAR}`}>
        <Chooser label="Available tools" options={options} chosen={chosen} onChange={setChosen} />
        <SaveBar
          status={
            add.error && (
              <span role="alert" className="text-danger">
                {add.error.message}
              </span>
            )
          }
        >
          <Button
            variant="primary"
            disabled={picked.length === 0}
            busy={add.isPending}
            onClick={() => add.mutate(picked, { onSuccess: onAdded })}
          >
            Add {picked.length > 0 ? countTools(picked.length) : "tools"}
          </Button>
        </SaveBar>
      </div>
      {trying && (
        <Dialog
          wide
          title={trying.tool.name}
          description={trying.tool.description}
          onClose={() => setTrying(undefined)}
        >
          <TryPanel subject={() => ({ tool: trying.tool })} parameters={trying.tool.parameters} />
        </Dialog>
      )}
    </Section>
  );
}

import clsx from "clsx";
import { type ReactNode, useState } from "react";
import type { AgentDraft } from "@/lib/comparisons/drafts/drafts.ts";
import { Badge } from "../../../ui/badge.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { Page } from "../../../ui/page.tsx";
import { SourceBadge } from "../../source-badge.tsx";
import { useUnsavedWarning } from "../../use-unsaved-warning.ts";
import { AGENTS, type AgentEntry } from "../common/agent.ts";
import { Playground } from "../playground/playground.tsx";
import { VersionList } from "../versions/version-list.tsx";
import { AgentForm } from "./agent-form.tsx";
import { ConflictDialog } from "./conflict-dialog.tsx";
import { CheaperModelButton, DraftNotice } from "./draft-actions.tsx";
import { tidy, useEditor } from "./use-editor.ts";

const VIEWS = ["Configuration", "Playground", "Versions"] as const;

interface AgentEditorProps {
  initial: AgentEntry;
  initialDraft?: AgentDraft;
  takenKeys?: string[];
}

export function AgentEditor({ initial, initialDraft, takenKeys = [] }: AgentEditorProps): ReactNode {
  const editor = useEditor(initial, takenKeys, initialDraft);
  const { base, draft, isNew, changed } = editor;
  const [view, setView] = useState<(typeof VIEWS)[number]>("Configuration");
  const [samples, setSamples] = useState<Record<string, string>>({});
  useUnsavedWarning(changed);

  const title = (
    <>
      {isNew ? "New agent" : base.name}
      <SourceBadge entry={base} />
      {base.enabled === false && <Badge tone="warning">Disabled</Badge>}
    </>
  );
  return (
    <Page wide title={title} back={AGENTS} actions={!isNew && <CheaperModelButton agentKey={base.key} />}>
      {!isNew && base.warnings && <Notice tone="warning">{base.warnings.join(" ")}</Notice>}
      <DraftNotice editor={editor} />
      <div className="grid grid-cols-1 items-start gap-x-8 gap-y-6 xl:grid-cols-[minmax(0,1fr)_25rem]">
        <div className={clsx("flex gap-5 border-b xl:col-span-2", isNew && "xl:hidden")}>
          {VIEWS.filter((name) => name !== "Versions" || !isNew).map((name) => (
            <button
              key={name}
              type="button"
              aria-pressed={view === name}
              onClick={() => setView(name)}
              className={clsx(
                "-mb-px h-9 border-transparent border-b-2 font-medium text-muted hover:text-ink aria-pressed:border-accent aria-pressed:text-ink",
                name === "Playground" && "xl:hidden",
              )}
            >
              {name}
            </button>
          ))}
        </div>
        {/* Views are hidden and not removed, so that each keeps what was typed in it. */}
        <div className={clsx(view === "Versions" && "hidden", view === "Playground" && "max-xl:hidden")}>
          <AgentForm editor={editor} samples={samples} onSamples={setSamples} />
        </div>
        {view === "Versions" && <VersionList agent={base} unsaved={changed} onRestored={editor.load} />}
        {/* The playground gives up the height of a draft's notice, so that its send button stays on screen. */}
        <div
          className={clsx(
            "min-h-96 xl:sticky xl:top-6",
            editor.stored
              ? "h-[calc(100dvh-21rem)] xl:h-[calc(100dvh-17rem)]"
              : "h-[calc(100dvh-16rem)] xl:h-[calc(100dvh-12rem)]",
            view !== "Playground" && "max-xl:hidden",
          )}
        >
          <Playground agentKey={base.key || undefined} draft={tidy(draft)} samples={samples} />
        </div>
      </div>
      {editor.conflict && <ConflictDialog editor={editor} theirs={editor.conflict.theirs} />}
    </Page>
  );
}

import { ScrollText } from "lucide-react";
import type { ReactNode } from "react";
import { SUMMARY_PURPOSE } from "@/lib/core/purposes.ts";
import { hasEnded, type Run } from "@/lib/core/run.ts";
import { Markdown } from "../../markdown/markdown.tsx";
import { Fold } from "./fold.tsx";

/** Says that older turns were summarised for this answer. Each piece's run takes in the one before, so the last tells all. */
export function SummaryLine({ childRuns }: { childRuns: Run[] }): ReactNode {
  const run = childRuns.findLast(({ purpose }) => purpose === SUMMARY_PURPOSE);
  if (!run || run.status === "cancelled") return null;
  const active = !hasEnded(run.status);
  if (!active && (run.status === "failed" || run.finishReason === "content_filter" || !run.text.trim())) {
    return (
      <Fold icon={ScrollText} label="Some earlier messages were left out">
        <p className="wrap-anywhere text-muted">
          They no longer fit the model’s window, and could not be summarised. {run.error?.message}
        </p>
      </Fold>
    );
  }
  return (
    <Fold
      icon={ScrollText}
      active={active}
      label={active ? "Summarising earlier messages…" : "Earlier messages were summarised"}
    >
      <div className="text-muted [--markdown-size:0.875rem]">
        <Markdown text={run.text} streaming={active} />
      </div>
    </Fold>
  );
}

import clsx from "clsx";
import { Bot, Cpu, Hand, Wrench } from "lucide-react";
import { type ReactNode, useState } from "react";
import { totalTokens } from "@/lib/core/usage.ts";
import type { Span, SpanStatus } from "@/lib/traces/shapes.ts";
import { Badge } from "../ui/badge.tsx";
import { formatCost, formatTokens } from "../ui/format-cost.ts";
import { formatDuration } from "../ui/format-duration.ts";
import { SpanDetails } from "./span-details.tsx";

const KINDS = {
  run: { icon: Bot, label: "Run", bar: "bg-line-strong" },
  model: { icon: Cpu, label: "Model call", bar: "bg-accent" },
  tool: { icon: Wrench, label: "Tool", bar: "bg-muted" },
  approval: { icon: Hand, label: "Wait", bar: "bg-warning" },
};

const TONES: Partial<Record<SpanStatus, "danger" | "warning" | "accent">> = {
  failed: "danger",
  denied: "danger",
  waiting: "warning",
  running: "accent",
};

/** Deeper spans are indented no further, so that their names still fit on a phone. */
const MAX_INDENT = 6;

interface Timeline {
  start: number;
  end: number;
  /** The span that starts open. */
  openId: string;
}

function noteOn(span: Span): string | undefined {
  if (span.kind === "approval") return span.decidedBy && `by ${span.decidedBy}`;
  if (span.kind === "model") return span.repeat;
  return span.kind === "run" && span.purpose !== "answer" ? span.purpose : undefined;
}

function SpanRow({ span, depth, timeline }: { span: Span; depth: number; timeline: Timeline }): ReactNode {
  const [open, setOpen] = useState(span.id === timeline.openId);
  const { icon: Icon, label, bar } = KINDS[span.kind];
  const start = Date.parse(span.startedAt);
  const duration = (span.finishedAt ? Date.parse(span.finishedAt) : timeline.end) - start;
  const share = (ms: number): string => `${Math.max(0, ms / Math.max(1, timeline.end - timeline.start)) * 100}%`;
  const bill = span.kind === "run" || (span.kind === "model" && span.billed) ? span : undefined;
  return (
    <li className={clsx(depth > 0 && "border-t")}>
      <button
        type="button"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        className="grid w-full @3xl:grid-cols-[minmax(0,4fr)_minmax(0,3fr)_auto] grid-cols-[minmax(0,1fr)_auto] items-center gap-x-4 gap-y-1 px-4 py-2 text-left -outline-offset-2 hover:bg-panel"
      >
        <span
          className="@3xl:col-span-1 col-span-2 flex min-w-0 items-center gap-2"
          style={{ paddingLeft: Math.min(depth, MAX_INDENT) * 14 }}
        >
          <Icon aria-hidden className="size-4 shrink-0 text-muted" />
          <span className="sr-only">{label}:</span>
          <span className={clsx("truncate", span.kind === "run" && "font-medium")}>{span.name}</span>
          <span className="truncate text-muted text-xs empty:hidden">{noteOn(span)}</span>
          {span.status !== "ok" && (
            <Badge tone={TONES[span.status]} className="capitalize">
              {span.status}
            </Badge>
          )}
        </span>
        <span aria-hidden className="relative h-2 overflow-hidden rounded-full bg-wash/60">
          <span
            className={clsx("absolute inset-y-0 min-w-1 rounded-full", span.status === "failed" ? "bg-danger" : bar)}
            style={{ left: `min(${share(start - timeline.start)}, 100% - 4px)`, width: share(duration) }}
          />
        </span>
        <span className="flex whitespace-nowrap text-right text-muted text-xs tabular-nums">
          <span className="w-16">{formatDuration(duration)}</span>
          <span className="@md:block hidden w-26">{bill && formatTokens(totalTokens(bill.usage))}</span>
          <span className="w-22 text-ink">{bill && formatCost(bill.costUsd)}</span>
        </span>
      </button>
      {open && <SpanDetails span={span} />}
      {span.children.length > 0 && (
        <ul>
          {span.children.map((child) => (
            <SpanRow key={child.id} span={child} depth={depth + 1} timeline={timeline} />
          ))}
        </ul>
      )}
    </li>
  );
}

export function Waterfall({ root, ...rest }: { root: Span } & Omit<Timeline, "start">): ReactNode {
  return (
    <ul aria-label="Spans" className="@container overflow-hidden rounded-xl border">
      <SpanRow span={root} depth={0} timeline={{ start: Date.parse(root.startedAt), ...rest }} />
    </ul>
  );
}

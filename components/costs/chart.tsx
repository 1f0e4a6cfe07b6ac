import clsx from "clsx";
import Link from "next/link";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { Dashboard } from "@/lib/costs/reports/shapes.ts";
import { Card, FigureLink, Headline } from "./card.tsx";
import { formatChange, formatDays } from "./format.ts";
import { type Metric, showMetric } from "./metrics.ts";
import type { View } from "./use-view.ts";

/** A line through the middle of each bar's place, with a gap wherever there is nothing to measure. */
function lineThrough(values: (number | null)[], top: number): string {
  return values
    .map((value, index) => {
      if (value === null) return "";
      return `${(values[index - 1] ?? null) === null ? "M" : "L"}${index + 0.5},${1 - value / top}h0`;
    })
    .join("");
}

/** The next round number, for the top of the scale. */
function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return ([1, 2, 3, 4, 5, 6, 8].find((step) => step * unit >= value) ?? 10) * unit;
}

function moveFocus(event: KeyboardEvent<HTMLElement>, index: number): void {
  const bars = event.currentTarget.parentElement?.querySelectorAll("a") ?? [];
  const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: bars.length - 1 }[event.key];
  if (next === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  bars[next]?.focus();
}

interface ChartProps {
  view: View;
  data: Dashboard;
  metric: Metric;
  large?: boolean;
}

/** Each bar is a link to its runs. The chart is one tab stop, and the arrow keys move within it. */
export function Chart({ view, data: { current, previous }, metric, large }: ChartProps): ReactNode {
  const [active, setActive] = useState<number>();
  const [values, before] = [current.series.map(metric.value), previous.series.map(metric.value)];
  const highest = Math.max(...[...values, ...before].map(Number));
  const top = highest > 0 ? roundUp(highest) : 1;
  const change = formatChange(metric.value(current.total), metric.value(previous.total));
  const runsOf = ({ from, to }: { from: string; to: string }): string => view.runsHref({ ...metric.runs, from, to });
  const describe = (index: number): string =>
    [current.series[index], previous.series[index]]
      .flatMap((point) => (point ? `${formatDays(point)}: ${showMetric(metric, point)}` : []))
      .join(" · ");
  const hasPrevious = previous.total.calls + previous.total.runs > 0;
  const note = hasPrevious && (
    <>
      {change ? `${change} from ` : "Before: "}
      <FigureLink href={runsOf(previous)}>{showMetric(metric, previous.total)}</FigureLink>
    </>
  );
  return (
    <Card title={metric.name} className={clsx(large && "col-span-full")}>
      <Headline href={runsOf(current)} note={note}>
        {showMetric(metric, current.total)}
      </Headline>
      <p
        aria-hidden
        className="flex h-5 items-end justify-between gap-2 whitespace-nowrap text-muted text-xs tabular-nums"
      >
        {active === undefined ? (
          highest > 0 && metric.format(top)
        ) : (
          <span className="truncate text-ink">{describe(active)}</span>
        )}
      </p>
      <div className={clsx("relative border-y [border-top-style:dashed]", large ? "h-44" : "h-20")}>
        <nav aria-label={`${metric.name} over time`} className="flex h-full">
          {current.series.map((point, index) => (
            <Link
              key={point.from}
              href={runsOf(point)}
              prefetch={false}
              aria-label={describe(index)}
              tabIndex={index === (active ?? values.length - 1) ? 0 : -1}
              onKeyDown={(event) => moveFocus(event, index)}
              onFocus={() => setActive(index)}
              onBlur={() => setActive(undefined)}
              onPointerEnter={() => setActive(index)}
              onPointerLeave={() => setActive(undefined)}
              className="flex min-w-0 flex-1 items-end justify-center hover:bg-wash"
            >
              <span
                className={clsx(
                  "w-3/4 max-w-12 rounded-t-xs bg-accent/75 forced-color-adjust-none",
                  values[index] && "min-h-px",
                )}
                style={{ height: `${(100 * Number(values[index])) / top}%` }}
              />
            </Link>
          ))}
        </nav>
        <svg
          aria-hidden="true"
          viewBox={`0 0 ${values.length} 1`}
          preserveAspectRatio="none"
          className="pointer-events-none absolute inset-0 size-full overflow-visible fill-none stroke-ink"
        >
          {before.some(Boolean) && (
            <path
              d={lineThrough(before, top)}
              vectorEffect="non-scaling-stroke"
              strokeWidth={1.5}
              strokeLinecap="round"
              strokeDasharray="3 4"
            />
          )}
        </svg>
      </div>
      <p aria-hidden className="flex justify-between text-muted text-xs">
        {[...new Set([current.from, current.to])].map((day) => (
          <span key={day}>{formatDays({ from: day, to: day })}</span>
        ))}
      </p>
      {large && (
        <p className="mt-1 flex flex-wrap justify-center gap-x-5 text-muted text-xs">
          <span className="flex items-center gap-1.5">
            <span className="size-2.5 rounded-xs bg-accent/75" /> {formatDays(current, true)}
          </span>
          {hasPrevious && (
            <span className="flex items-center gap-1.5">
              <span className="w-4 border-ink border-t-2 border-dashed" /> {formatDays(previous, true)}
            </span>
          )}
        </p>
      )}
    </Card>
  );
}

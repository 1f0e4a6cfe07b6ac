import clsx from "clsx";
import type { ReactNode } from "react";
import { WARNING_PERCENT } from "./words.ts";

interface MeterProps {
  label: string;
  percent: number;
  className?: string;
}

export function Meter({ label, percent, className }: MeterProps): ReactNode {
  const shown = Math.min(percent, 100);
  const colour = percent >= 100 ? "bg-danger" : percent >= WARNING_PERCENT ? "bg-warning" : "bg-accent";
  return (
    // biome-ignore lint/a11y/useSemanticElements: browsers do not agree on how <meter> is styled
    <div
      role="meter"
      aria-label={label}
      aria-valuenow={shown}
      aria-valuetext={`${percent}% spent`}
      className={clsx("h-1.5 overflow-hidden rounded-full bg-line", className)}
    >
      <div className={clsx("h-full rounded-full", colour)} style={{ width: `${shown}%` }} />
    </div>
  );
}

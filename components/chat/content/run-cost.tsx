import { Popover } from "radix-ui";
import { Fragment, type ReactNode } from "react";
import type { Run } from "@/lib/core/run.ts";
import { formatCost, formatTokens } from "./format-cost.ts";

function figures({ agentName, steps: all, usage, costUsd }: Run): [string, string][] {
  const steps = all.filter((step) => !step.scripted);
  const discarded = steps.filter((step) => step.discarded).length;
  const part = (count: number): string | false => count > 0 && formatTokens(count);
  const answered = new Set(steps.flatMap((step) => (step.discarded ? [] : step.model)));
  const others = new Set(steps.flatMap((step) => (answered.has(step.model) ? [] : step.model)));
  const rows = {
    Agent: agentName,
    Model: [...(answered.size > 0 ? answered : others)].join(", "),
    "Also billed": answered.size > 0 && [...others].join(", "),
    "Model calls": `${steps.length}${discarded > 0 ? ` (${discarded} made again)` : ""}`,
    Input: formatTokens(usage.inputTokens),
    "of which cached": part(usage.cachedTokens),
    "of which written to cache": part(usage.cacheWriteTokens),
    Output: formatTokens(usage.outputTokens),
    "of which reasoning": part(usage.reasoningTokens),
    Cost: costUsd === null ? "Unknown: the model has no price" : `$${costUsd}`,
  };
  return Object.entries(rows).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : []));
}

/** An answer's tokens and cost, rounded. A click gives the exact figures. */
export function RunCost({ run }: { run: Run }): ReactNode {
  // A request that the vendor turned down was not billed.
  if (run.steps.length === 0) return null;
  const estimated = run.steps.some((step) => step.estimated);
  const tokens = formatTokens(run.usage.inputTokens + run.usage.outputTokens);
  return (
    <Popover.Root>
      <Popover.Trigger className="h-8 min-w-0 truncate rounded-lg px-2 text-muted text-xs tabular-nums hover:bg-wash hover:text-ink">
        {tokens} · {formatCost(run.costUsd)}
        {estimated && " · estimated"}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label="Tokens and cost"
          side="top"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className="z-50 w-72 rounded-xl border bg-raised p-3.5 text-[13px] shadow-lg outline-none"
        >
          <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1.5">
            {figures(run).map(([name, value]) => (
              <Fragment key={name}>
                <dt className="text-muted">{name}</dt>
                <dd className="wrap-anywhere text-right tabular-nums">{value}</dd>
              </Fragment>
            ))}
          </dl>
          {estimated && (
            <p className="mt-3 border-t pt-3 text-muted">
              The vendor gave no final count, so these figures are estimated from the text.
            </p>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

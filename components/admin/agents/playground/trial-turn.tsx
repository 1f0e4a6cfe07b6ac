import { memo, type ReactNode } from "react";
import { hasEnded, type Step } from "@/lib/core/run.ts";
import { Ending } from "../../../chat/content/ending.tsx";
import { RunContent } from "../../../chat/content/run-content.tsx";
import { RunCost } from "../../../chat/content/run-cost.tsx";
import { Spinner } from "../../../ui/button.tsx";
import { formatCost } from "../../../ui/format-cost.ts";
import type { TrialTurn } from "./use-trial.ts";

function describe({ model, usage, costUsd, toolCalls, discarded }: Step): string {
  const tokens = `${usage.inputTokens.toLocaleString()} in, ${usage.outputTokens.toLocaleString()} out`;
  const tools = toolCalls.map(({ name }) => name).join(", ");
  return [model, tokens, formatCost(costUsd), tools, discarded && "made again"].filter(Boolean).join(" · ");
}

export const TrialTurnView = memo(function TrialTurnView({ input, files, run }: TrialTurn): ReactNode {
  const live = !hasEnded(run.status);
  const steps = run.steps.filter((step) => step.finishedAt);
  return (
    <>
      <p className="wrap-anywhere ml-auto max-w-[85%] whitespace-pre-wrap rounded-2xl bg-wash px-3.5 py-2">
        {[...files.map(({ name }) => `[${name}]`), input].join("\n").trim()}
      </p>
      <article aria-label="Answer" aria-busy={live} className="flex flex-col gap-2">
        <RunContent run={run} />
        <Ending run={run} />
        {steps.length > 0 && (
          <ol
            aria-label="Steps"
            className="wrap-anywhere grid gap-0.5 border-l-2 pl-2.5 text-muted text-xs tabular-nums"
          >
            {steps.map((step, index) => (
              <li key={index}>
                Step {index + 1} · {describe(step)}
              </li>
            ))}
          </ol>
        )}
        <div className="-ml-2 flex min-h-8 items-center">
          {live && run.status !== "waiting_approval" && <Spinner className="ml-2 text-muted" />}
          <RunCost run={run} />
        </div>
      </article>
    </>
  );
});

import { memo, type ReactNode } from "react";
import { hasEnded, type Run, type Step } from "@/lib/core/run.ts";
import { Markdown } from "../../markdown/markdown.tsx";
import { Reasoning } from "./reasoning.tsx";
import { ToolCallView } from "./tool-call.tsx";

interface StepContentProps {
  runId: string;
  step: Step;
  live: boolean;
}

const StepContent = memo(function StepContent({ runId, step, live }: StepContentProps): ReactNode {
  const writing = live && step.finishReason === null && step.toolCalls.length === 0;
  return (
    <>
      {step.reasoning && <Reasoning text={step.reasoning} active={writing && !step.text} />}
      {step.text && <Markdown text={step.text} streaming={writing} />}
      {step.toolCalls.map((call) => (
        <ToolCallView key={`${runId}:${call.id}`} runId={runId} call={call} live={live} />
      ))}
    </>
  );
});

/** All that a run has produced, in the order it came. */
export function RunContent({ run }: { run: Run }): ReactNode {
  return run.steps.map(
    (step, index) =>
      !step.discarded && <StepContent key={index} runId={run.id} step={step} live={!hasEnded(run.status)} />,
  );
}

import type { ToolCall } from "./messages.ts";
import type { Run, Step } from "./run.ts";

export interface DeltaEvent {
  type: "text.delta" | "reasoning.delta";
  text: string;
}

export interface ToolEvent extends Omit<ToolCall, "id"> {
  type: "tool.started" | "tool.finished" | "approval.requested";
  toolCallId: string;
}

/** What the loop reports while it works. */
export type LoopEvent =
  | DeltaEvent
  | ToolEvent
  | { type: "step.finished"; step: Step }
  /** A fallback model is taking over. */
  | { type: "model.switched"; from: string; to: string; reason: string }
  /** Discard the text and reasoning since the last `step.finished`: the call is being made again. */
  | { type: "step.reset"; reason: string };

/** What subscribers receive. A child's events carry the child's `runId`. */
export type RunEvent = { runId: string } & (
  | LoopEvent
  | ({ type: "run.started" } & Pick<
      Run,
      | "routing"
      | "conversationId"
      | "messageId"
      | "parentRunId"
      | "agent"
      | "agentName"
      | "hasSchema"
      | "purpose"
      | "slot"
      | "task"
    >)
  /** The router has chosen the agent, or the model has been chosen. It comes before the run's first step. */
  | ({ type: "run.assigned" } & Pick<Run, "agent" | "agentName" | "model" | "modelReason" | "routing" | "hasSchema">)
  | { type: "run.finished"; run: Run }
);

export function isDelta<Event extends { type: string }>(event: Event): event is Event & DeltaEvent {
  return event.type === "text.delta" || event.type === "reasoning.delta";
}

export function toolEvent(type: ToolEvent["type"], { id, ...call }: ToolCall): ToolEvent {
  return { type, toolCallId: id, ...call };
}

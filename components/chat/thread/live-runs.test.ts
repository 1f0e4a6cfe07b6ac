import { expect, test } from "vitest";
import type { LoopEvent, ToolEvent } from "../../../lib/core/events.ts";
import type { Run, Step } from "../../../lib/core/run.ts";
import { NO_USAGE } from "../../../lib/core/usage.ts";
import { applyEvent, blankRun, type LiveRuns } from "./live-runs.ts";

const text = (delta: string): LoopEvent => ({ type: "text.delta", text: delta });
const reasoning = (delta: string): LoopEvent => ({ type: "reasoning.delta", text: delta });
const tool = (type: ToolEvent["type"], fields = {}): LoopEvent => ({
  type,
  toolCallId: "call",
  name: "send",
  arguments: {},
  ...fields,
});

function step(fields: Partial<Step>): Step {
  return {
    model: "m",
    text: "",
    reasoning: "",
    finishReason: "stop",
    toolCalls: [],
    providerToolCalls: [],
    annotations: [],
    usage: NO_USAGE,
    costUsd: "0",
    estimated: false,
    startedAt: "then",
    finishedAt: "now",
    ...fields,
  };
}

const finished = (fields: Partial<Step>): LoopEvent => ({ type: "step.finished", step: step(fields) });

function play(events: LoopEvent[], runId = "run", runs: LiveRuns = {}): LiveRuns {
  return events.reduce((state, event) => applyEvent(state, { ...event, runId }), runs);
}

const runOf = (...events: LoopEvent[]): Run => play(events).run as Run;

test("the separator before a later step belongs to the run's text, not to the step's", () => {
  const run = runOf(text("One"), finished({ text: "One" }), reasoning("\n\nHm"), text("\n\nTwo"), text("\n\nThree"));
  expect(run.text).toBe("One\n\nTwo\n\nThree");
  expect(run.steps[1]).toMatchObject({ text: "Two\n\nThree", reasoning: "\n\nHm" });
});

test("a reset drops the open step's output, and the discarded attempt still counts in the cost", () => {
  const run = runOf(
    text("One"),
    finished({ text: "One", costUsd: "0.1" }),
    text("\n\nWrong"),
    { type: "step.reset", reason: "Overloaded" },
    finished({ discarded: "Overloaded", costUsd: "0.2", usage: { ...NO_USAGE, outputTokens: 4 } }),
    text("\n\nRight"),
  );
  expect(run).toMatchObject({ text: "One\n\nRight", costUsd: "0.3", usage: { outputTokens: 4 } });
});

test("a finished step replaces what was streamed, and one without a price makes the cost unknown", () => {
  const run = runOf(text("Par"), finished({ text: "Partial", costUsd: null }));
  expect(run).toMatchObject({ text: "Partial", costUsd: null, steps: [{ text: "Partial" }] });
});

test("a call stays one call through approval, repeated starts and its result", () => {
  const asked = tool("approval.requested", { awaitingApproval: true });
  expect(runOf(asked).status).toBe("waiting_approval");
  expect(runOf(asked, tool("tool.started")).status).toBe("running");
  const run = runOf(asked, tool("tool.started"), tool("tool.finished", { result: 1 }), tool("tool.started"));
  expect(run.steps[0]?.toolCalls).toEqual([{ id: "call", name: "send", arguments: {}, result: 1 }]);
});

test("a stream from the start does not repeat the stored steps, and its end replaces everything", () => {
  const stored = blankRun({ id: "run", demo: true, steps: [step({ text: "One" })] });
  const place = { conversationId: "c", messageId: "m", parentRunId: null, agent: null, hasSchema: true };
  const started = applyEvent({ run: stored }, { type: "run.started", runId: "run", ...place });
  const replayed = play([text("One"), finished({ text: "One" })], "run", started);
  expect(replayed.run).toMatchObject({ text: "One", demo: true, messageId: "m", hasSchema: true });

  const run = blankRun({ id: "run", status: "cancelled" });
  expect(applyEvent(replayed, { type: "run.finished", runId: "run", run }).run).toBe(run);
});

test("a child's events leave its parent untouched", () => {
  const before = play([text("Parent")]);
  const after = play([text("Child")], "child", before);
  expect(after.run).toBe(before.run);
  expect(after.child?.text).toBe("Child");
});

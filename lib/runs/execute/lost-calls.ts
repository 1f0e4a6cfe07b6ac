import { RESTARTED } from "../../agents/call-model.ts";
import { discardStep } from "../../agents/record-step.ts";
import type { RunEvent } from "../../core/events.ts";
import { isDelta } from "../../core/events.ts";
import { costOf } from "../../core/price.ts";
import type { StepRecord } from "../../core/run.ts";
import { joinSteps, publicStep, STEP_SEPARATOR } from "../../core/run.ts";
import type { LostCall } from "../../costs/ledger.ts";
import { bookCall, lostCallsOf, usageOfLost } from "../../costs/ledger.ts";
import { db } from "../../db/runtime.ts";
import { underLease } from "../store/event-store.ts";
import type { Frame } from "../store/frames.ts";
import { unfinishedOutput } from "../store/frames.ts";
import type { LiveLog } from "../store/live-log.ts";
import { readSteps, stepInsertion } from "../store/steps.ts";

/** The step of a call that was cut off with its process. `seen` is what had been stored of its output. */
function stepOf(lost: LostCall, index: number, seen: { text: string; reasoning: string }): StepRecord {
  const { callId, bill, createdAt } = lost;
  const usage = usageOfLost(lost, seen);
  return {
    ...bill,
    ...seen,
    index,
    callId,
    usage,
    cost: costOf(bill.price, usage, bill.extras),
    finishReason: null,
    toolCalls: [],
    providerToolCalls: [],
    annotations: [],
    startedAt: createdAt.toISOString(),
    finishedAt: new Date().toISOString(),
    closed: true,
  };
}

/**
 * Books the calls that an earlier process made in this tree and did not live to book, each with a step of its run.
 * It comes before anything else, so it also happens for a tree that cannot go on. The loop makes such a call again,
 * unless the run has been stopped or given up (`keepsText`): then what had been written is its answer.
 */
export async function bookLostCalls(log: LiveLog, earlier: Frame[], keepsText: boolean): Promise<void> {
  const { rootId } = log.lease;
  const lostCalls = await underLease(log.lease, (tx) => lostCallsOf(tx, rootId));
  for (const lost of lostCalls) {
    const runId = lost.booking.runId ?? rootId;
    const steps = (await readSteps(db(), [runId]))(runId);
    const streamed = unfinishedOutput(earlier, runId);
    const own = (field: "text" | "reasoning"): string =>
      streamed[field].slice(joinSteps(steps, field) ? STEP_SEPARATOR.length : 0);
    const whole = stepOf(lost, steps.length, { text: own("text"), reasoning: own("reasoning") });
    const step = keepsText ? whole : discardStep(whole, RESTARTED);
    const events: RunEvent[] = keepsText ? [] : [{ type: "step.reset", runId, reason: RESTARTED }];
    await log.commit([...events, { type: "step.finished", runId, step: publicStep(step) }], async (tx) => {
      await stepInsertion(runId, step)(tx);
      await bookCall(tx, lost.booking, step);
    });
  }
  await resetUnbookedText(log, earlier, lostCalls);
}

/** Text can also stream without an intent: from a middleware, or in release 0.1.0. Subscribers must drop that too. */
async function resetUnbookedText(log: LiveLog, earlier: Frame[], booked: LostCall[]): Promise<void> {
  const lastEvents = new Map(earlier.map(({ event }) => [event.runId, event]));
  for (const { booking } of booked) lastEvents.delete(booking.runId ?? "");
  const runIds = [...lastEvents].filter(([, event]) => isDelta(event)).map(([runId]) => runId);
  const stepsOf = await readSteps(db(), runIds);
  for (const runId of runIds) {
    // The text of a step whose tools have not started yet is stored, and stays.
    if (stepsOf(runId).at(-1)?.closed !== false) log.emit({ type: "step.reset", runId, reason: RESTARTED });
  }
}

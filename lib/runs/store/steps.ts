// Steps as the database holds them, and back.

import type { LoopEvent } from "../../core/events.ts";
import type { ToolCall } from "../../core/messages.ts";
import type { Nano } from "../../core/money.ts";
import type { StepRecord } from "../../core/run.ts";
import type { Transaction } from "../../db/client.ts";
import { json } from "../../db/client.ts";
import type { Prisma } from "../../db/generated/client.ts";
import { insertion } from "../../db/insertion.ts";
import { write } from "../../db/lazy-transaction.ts";
import { prepared } from "../../db/prepared.ts";

export function toStepRow(runId: string, step: StepRecord): Prisma.StepCreateManyInput {
  const { index, cost, replay, ...content } = step;
  // Copied now, because the step's calls keep changing while the write waits its turn.
  return {
    runId,
    index,
    costNano: cost,
    replay: replay ? JSON.stringify(replay) : null,
    content: json(structuredClone(content)),
  };
}

type Write = (tx: Transaction) => Promise<void>;

export function stepInsertion(runId: string, step: StepRecord): Write {
  const statement = insertion("Step", [toStepRow(runId, step)]);
  return (tx) => write(tx, statement);
}

/** Writes only the tool calls that the events are about. The whole step is written once more, when it closes. */
export function stepUpdate(runId: string, step: StepRecord, events: readonly LoopEvent[]): Write {
  const stepIndex = step.index;
  if (step.closed) {
    const { content } = toStepRow(runId, step);
    return async (tx) => {
      await tx.step.updateMany({ where: { runId, index: stepIndex }, data: { content } });
      await tx.toolCallState.deleteMany({ where: { runId, stepIndex } });
    };
  }
  const changedIds = new Set(events.flatMap((event) => ("toolCallId" in event ? event.toolCallId : [])));
  const changed = step.toolCalls.filter(({ id }) => changedIds.has(id)).map((call) => structuredClone(call));
  return async (tx) => {
    for (const call of changed) {
      const key = { runId, stepIndex, toolCallId: call.id };
      const content = json(call);
      await tx.toolCallState.upsert({
        where: { runId_stepIndex_toolCallId: key },
        create: { ...key, content },
        update: { content },
        select: { stepIndex: true },
      });
    }
  };
}

interface StoredStep {
  runId: string;
  index: number;
  content: StepRecord;
  costNano: Nano | null;
  replay: string | null;
  calls: ToolCall[] | null;
}

/** The steps of each of these runs, in order. The vendor's replay data is large, and comes only if it is asked for. */
export async function readSteps(
  store: Transaction,
  runIds: string[],
  { withReplay = false } = {},
): Promise<(runId: string) => StepRecord[]> {
  const steps = new Map<string, StepRecord[]>(runIds.map((id) => [id, []]));
  const rows =
    runIds.length === 0
      ? []
      : await prepared<StoredStep>(store)`
    SELECT "runId", index, content, "costNano", CASE WHEN ${withReplay} THEN replay END AS replay,
      (SELECT json_agg(c.content) FROM "ToolCallState" c WHERE c."runId" = s."runId" AND c."stepIndex" = s.index) AS calls
    FROM "Step" s WHERE "runId" = ANY (${runIds}::text[]) ORDER BY index`;
  for (const { runId, index, content, costNano, replay, calls } of rows) {
    const current = new Map(calls?.map((call) => [call.id, call]));
    const toolCalls = content.toolCalls.map((call) => current.get(call.id) ?? call);
    steps
      .get(runId)
      ?.push({ ...content, toolCalls, index, cost: costNano, ...(replay && { replay: JSON.parse(replay) }) });
  }
  return (runId) => steps.get(runId) ?? [];
}

// Runs and steps as the database holds them, and back.

import type { StepRecord } from "../../core/run.ts";
import type { Spender } from "../../costs/limits.ts";
import { json } from "../../db/client.ts";
import type { Prisma, Run as RawRun, Step as StepRow } from "../../db/generated/client.ts";
import type { RunSpec } from "./spec.ts";

export type RunRow = Omit<RawRun, "spec"> & {
  spec: RunSpec;
  /** Just claimed from a holder that vanished. */
  crashed?: boolean;
};

export function toRunRow(row: RawRun): RunRow {
  return row as unknown as RunRow;
}

/** A lease that has always been over: the run is free to take, and nobody crashed. */
export const UP_FOR_TAKING = new Date(0);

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

export function toStepRecord({
  index,
  costNano,
  replay,
  content,
}: Omit<StepRow, "replay"> & { replay?: string | null }): StepRecord {
  return {
    ...(content as unknown as StepRecord),
    index,
    cost: costNano,
    ...(replay && { replay: JSON.parse(replay) }),
  };
}

export function spenderOf({
  id,
  rootId,
  agentKey,
  spec,
}: Pick<RunRow, "id" | "rootId" | "agentKey" | "spec">): Spender {
  const runs = [...(spec.ancestors ?? []), { id, agentKey, costLimitUsd: spec.costLimitUsd }];
  return { user: spec.user, agentKey, runs: runs.map((run) => ({ ...run, rootId })) };
}

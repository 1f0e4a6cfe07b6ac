// Runs as the database holds them, and back.

import type { Spender } from "../../costs/limits.ts";
import type { Run as RawRun } from "../../db/generated/client.ts";
import type { RunSpec } from "./spec.ts";

export type RunRow = Omit<RawRun, "spec"> & { spec: RunSpec };

export function toRunRow(row: RawRun): RunRow {
  return row as unknown as RunRow;
}

/** A top run that has just been created, less what its creator knows. */
export const NEW_RUN = {
  status: "running",
  parentId: null,
  messageId: null,
  finishReason: null,
  errorCode: null,
  errorMessage: null,
  idempotencyKey: null,
  requestHash: null,
  fence: 0,
  wakes: 0,
  crashes: 0,
  cancelRequested: false,
  queueName: null,
  runAt: null,
  attempt: 0,
  finishedAt: null,
} satisfies Partial<RunRow>;

/** As a `leaseUntil`, this says that the run was let go on purpose. Whoever takes it does not count a crash. */
export const UP_FOR_TAKING = new Date(0);

export function spenderOf({
  id,
  rootId,
  agentKey,
  spec,
}: Pick<RunRow, "id" | "rootId" | "agentKey" | "spec">): Spender {
  const runs = [...(spec.ancestors ?? []), { id, agentKey, costLimitUsd: spec.costLimitUsd }];
  return { user: spec.user, agentKey, pool: spec.pool, runs: runs.map((run) => ({ ...run, rootId })) };
}

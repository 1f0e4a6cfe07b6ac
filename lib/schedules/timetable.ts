// A task's row says when it is due. A job only wakes a worker at that time, so a lost or a doubled job does no harm.

import type { Transaction } from "../db/client.ts";
import { databaseTime } from "../db/clock.ts";
import type { Schedule } from "../db/generated/client.ts";
import { addJob } from "../jobs/jobs.ts";
import { MAX_FAILURES } from "./limits.ts";
import { nextTime } from "./next-time.ts";
import type { Repeat } from "./shapes.ts";

const MAX_PROBLEM_LENGTH = 1000;

declare module "../jobs/jobs.ts" {
  interface Jobs {
    repeatingTask: { id: string };
  }
}

/** Holds the task until the transaction ends. */
export async function lockSchedule(tx: Transaction, id: string): Promise<Schedule | null> {
  await tx.$executeRaw`SELECT 1 FROM "Schedule" WHERE id = ${id} FOR NO KEY UPDATE`;
  return tx.schedule.findUnique({ where: { id } });
}

/** Makes it due at its first time from now on. Times that were missed while no server ran are not made up one by one. */
export async function planNextRun(tx: Transaction, schedule: Schedule): Promise<void> {
  const { id, repeat, timeZone } = schedule;
  const nextRunAt = await nextTime(repeat as Repeat, timeZone, await databaseTime(tx));
  if (nextRunAt.getTime() === schedule.nextRunAt?.getTime()) return;
  await tx.schedule.update({ where: { id }, data: { nextRunAt } });
  await addJob(tx, "repeatingTask", { id }, { runAt: nextRunAt });
}

/** Tasks in the zone that a member leaves go with them. One that is due already runs first, and is then planned anew. */
export async function followTimeZone(
  tx: Transaction,
  userId: string,
  { from, to }: { from: string; to: string },
): Promise<void> {
  const moved = await tx.schedule.updateManyAndReturn({ where: { userId, timeZone: from }, data: { timeZone: to } });
  const now = await databaseTime(tx);
  for (const schedule of moved) if (schedule.nextRunAt && schedule.nextRunAt > now) await planNextRun(tx, schedule);
}

/** Pauses the task if that makes too many in a row. */
export async function noteFailure(tx: Transaction, { id, failures }: Schedule, reason: string): Promise<void> {
  const problem = reason.length > MAX_PROBLEM_LENGTH ? `${reason.slice(0, MAX_PROBLEM_LENGTH)}…` : reason;
  const data = { failures: failures + 1, problem, nextRunAt: failures + 1 >= MAX_FAILURES ? null : undefined };
  await tx.schedule.update({ where: { id }, data });
}

import { toActor } from "../access/actor.ts";
import { type Catalog, loadCatalog } from "../catalog/catalog.ts";
import { isSwitchboardError, SwitchboardError } from "../core/errors.ts";
import type { Run } from "../core/run.ts";
import { alertOnRefusal } from "../costs/alerts.ts";
import type { Transaction } from "../db/client.ts";
import { databaseTime } from "../db/clock.ts";
import type { Schedule } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import { storeTurn } from "../runs/start/start.ts";
import { lockSchedule, noteFailure, planNextRun } from "./timetable.ts";

async function requireLastRunEnded(tx: Transaction, { lastRunId }: Schedule): Promise<void> {
  const last = lastRunId && (await tx.run.findFirst({ where: { id: lastRunId, finishedAt: null } }));
  if (!last) return;
  const state = last.status === "waiting_approval" ? "is still waiting for your approval" : "has not ended yet";
  throw new SwitchboardError("conflict", `The run before ${state}.`);
}

/** Puts the locked task's message on the queue, in a new conversation, as its owner is now. */
export async function queueRun(tx: Transaction, catalog: Catalog, schedule: Schedule): Promise<void> {
  const { id, name, input, agentKey, folderId, timeZone } = schedule;
  const owner = await tx.user.findUniqueOrThrow({ where: { id: schedule.userId } });
  if (!owner.active) throw new SwitchboardError("forbidden", "Your account was deactivated.");
  await requireLastRunEnded(tx, schedule);
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "medium", timeZone });
  const [run] = await storeTurn(tx, catalog, toActor(owner), {
    input,
    agent: agentKey,
    folderId: folderId ?? undefined,
    title: `${name}, ${day}`,
    metadata: { scheduleId: id },
    queue: {},
  });
  await tx.conversation.update({ where: { id: run.conversationId }, data: { scheduleId: id } });
  await tx.schedule.update({ where: { id }, data: { lastRunId: run.id } });
}

/** Does `work` if the task is due, and moves its time on in the same transaction. Only one node can find it due. */
function whenDue(id: string, work: (tx: Transaction, schedule: Schedule) => Promise<void>): Promise<void> {
  return db().$transaction(async (tx) => {
    const schedule = await lockSchedule(tx, id);
    if (!schedule?.nextRunAt || schedule.nextRunAt > (await databaseTime(tx))) return;
    await planNextRun(tx, schedule);
    await work(tx, schedule);
  });
}

/** A refusal, as by a budget, counts as a failure. After any other error the task is still due, and is tried again. */
export async function runIfDue({ id }: { id: string }): Promise<void> {
  const catalog = await loadCatalog();
  try {
    await whenDue(id, (tx, schedule) => queueRun(tx, catalog, schedule));
  } catch (error) {
    if (!isSwitchboardError(error)) throw error;
    const advice = error.code === "not_found" ? " It has been deleted, or closed to you. Edit the task." : "";
    await whenDue(id, (tx, schedule) => noteFailure(tx, schedule, error.message + advice));
    await alertOnRefusal(catalog, error);
  }
}

/** A run that was stopped counts neither way. */
export async function noteEnding(tx: Transaction, { id, metadata, status, error }: Run): Promise<void> {
  if (typeof metadata.scheduleId !== "string" || status === "cancelled") return;
  // Anyone can write that metadata. Only the task's own record of its run counts.
  const schedule = await lockSchedule(tx, metadata.scheduleId);
  if (schedule?.lastRunId !== id) return;
  if (error) await noteFailure(tx, schedule, error.message);
  else await tx.schedule.update({ where: { id: schedule.id }, data: { failures: 0, problem: null } });
}

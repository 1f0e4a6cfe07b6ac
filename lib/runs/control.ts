import type { Actor } from "../auth/actor.ts";
import { notFound, SwitchboardError } from "../core/errors.ts";
import type { Run } from "../core/run.ts";
import { db } from "../db/runtime.ts";
import { waitForRun } from "./follow.ts";
import { requireOwnRun, viewRun } from "./view.ts";
import { requestStop, wakeRun } from "./wake.ts";

/** A run whose node has died stops only when its lease lapses, which a request should not wait for. */
const STOP_WAIT_MS = 5000;

/** Stops a run tree, and gives it a moment to store what it has. */
export async function stopRun(rootId: string): Promise<void> {
  await requestStop(rootId);
  await waitForRun({ id: rootId, rootId }, AbortSignal.timeout(STOP_WAIT_MS));
}

export async function cancelRun(user: Actor, id: string): Promise<Run> {
  const run = await requireOwnRun(user, id);
  await stopRun(run.rootId);
  return viewRun(run);
}

/** The first decision stands. Repeating it changes nothing, so a double click runs the tool once. */
export async function decideToolCall(
  user: Actor,
  runId: string,
  toolCallId: string,
  { approved, reason }: { approved: boolean; reason?: string },
): Promise<Run> {
  const run = await requireOwnRun(user, runId);
  await db().$transaction(async (tx) => {
    // This also locks the run, so that its calls do not change while they are checked.
    await wakeRun(tx, run.rootId);
    const earlier = await tx.approval.findUnique({ where: { runId_toolCallId: { runId, toolCallId } } });
    if (earlier?.approved === approved) return;
    const call = (await viewRun(run, tx)).steps.flatMap((step) => step.toolCalls).find(({ id }) => id === toolCallId);
    if (!call) throw notFound("That tool call");
    if (earlier)
      throw new SwitchboardError("conflict", `That call was already ${earlier.approved ? "approved" : "denied"}.`);
    if (!call.awaitingApproval) throw new SwitchboardError("conflict", "That call is not waiting for an approval.");
    await tx.approval.create({ data: { runId, toolCallId, approved, reason, decidedBy: user.id } });
    await tx.run.updateMany({ where: { id: runId }, data: { status: "running" } });
  });
  return viewRun(run);
}

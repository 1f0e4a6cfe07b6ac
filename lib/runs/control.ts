import { isDeepStrictEqual } from "node:util";
import { RUN_TOOL } from "../agents/project/terms.ts";
import type { Actor } from "../auth/actor.ts";
import { invalidField, notFound, SwitchboardError } from "../core/errors.ts";
import type { ToolCall } from "../core/messages.ts";
import type { Run } from "../core/run.ts";
import { json, type Transaction } from "../db/client.ts";
import { db } from "../db/runtime.ts";
import { checkEditedPlan } from "./edited-plan.ts";
import { waitForRun } from "./follow.ts";
import { descendantsOf, type RunRef, requireOwnRun, viewRun, viewRunTrees } from "./view.ts";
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

/** The run that made the call: this one, or else one below it, a waiting call coming first. */
async function findCall(
  tx: Transaction,
  { id, rootId }: RunRef,
  toolCallId: string,
): Promise<{ runId: string; call: ToolCall; isPlan: boolean }> {
  const runs = await viewRunTrees([rootId], tx);
  const top = runs.get(id) as Run;
  const matches = [top, ...descendantsOf(top, runs)].flatMap((run) =>
    run.steps.flatMap(({ toolCalls, scripted = false }) =>
      toolCalls.flatMap((call) =>
        call.id === toolCallId ? { runId: run.id, call, isPlan: scripted && call.name === RUN_TOOL } : [],
      ),
    ),
  );
  const found = matches.find(({ call }) => call.awaitingApproval) ?? matches[0];
  if (!found) throw notFound("That tool call");
  return found;
}

/** The first decision stands. Repeating it changes nothing, so a double click runs the tool once. */
export async function decideToolCall(
  user: Actor,
  id: string,
  toolCallId: string,
  { approved, reason, arguments: edited }: { approved: boolean; reason?: string; arguments?: unknown },
): Promise<Run> {
  const run = await requireOwnRun(user, id);
  if (edited && !(approved && (await findCall(db(), run, toolCallId)).isPlan))
    throw invalidField("arguments", "Only a project's plan can be edited, and only when it is approved.");
  const plan = edited ? await checkEditedPlan(user, edited) : undefined;
  await db().$transaction(async (tx) => {
    // This also locks the tree, so that its calls do not change while they are checked.
    await wakeRun(tx, run.rootId);
    const { runId, call } = await findCall(tx, run, toolCallId);
    const earlier = await tx.approval.findUnique({ where: { runId_toolCallId: { runId, toolCallId } } });
    if (earlier?.approved === approved && (!plan || isDeepStrictEqual(plan, earlier.arguments ?? call.arguments)))
      return;
    if (earlier)
      throw new SwitchboardError("conflict", `That call was already ${earlier.approved ? "approved" : "denied"}.`);
    if (!call.awaitingApproval) throw new SwitchboardError("conflict", "That call is not waiting for an approval.");
    await tx.approval.create({
      data: { runId, toolCallId, approved, reason, arguments: plan && json(plan), decidedBy: user.id },
    });
    await tx.run.updateMany({
      where: { id: { in: [runId, run.rootId] }, finishedAt: null },
      data: { status: "running" },
    });
  });
  return viewRun(run);
}

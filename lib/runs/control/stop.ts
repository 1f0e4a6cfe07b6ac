import type { Actor } from "../../access/actor.ts";
import { abortsAfter } from "../../core/abort.ts";
import type { Run } from "../../core/run.ts";
import { waitForRun } from "../store/follow.ts";
import { requireOwnRun, viewRun } from "../store/view.ts";
import { requestStop } from "../store/wake.ts";

/** A run whose node has died stops only when its lease lapses, which a request should not wait for. */
const STOP_WAIT_MS = 5000;

/** Stops a run tree, and gives it a moment to store what it has. */
export async function stopRun(rootId: string): Promise<void> {
  await requestStop(rootId);
  await waitForRun({ id: rootId, rootId }, abortsAfter(STOP_WAIT_MS));
}

export async function cancelRun(user: Actor, id: string): Promise<Run> {
  const run = await requireOwnRun(user, id);
  await stopRun(run.rootId);
  return viewRun(run);
}

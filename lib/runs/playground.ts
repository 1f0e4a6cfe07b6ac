import type { Actor } from "../auth/actor.ts";
import type { RunRequest } from "./shapes.ts";
import { startRun } from "./start.ts";
import { clearOldTrials } from "./trials.ts";
import type { RunRef } from "./view.ts";

/** Runs an unsaved agent. */
export async function startPlaygroundRun(user: Actor, request: RunRequest, key?: string): Promise<RunRef> {
  await clearOldTrials(user);
  return startRun(user, request, key);
}

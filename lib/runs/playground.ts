import type { Actor } from "../auth/actor.ts";
import { db } from "../db/runtime.ts";
import type { RunRequest } from "./shapes.ts";
import { startRun } from "./start.ts";
import type { RunRef } from "./view.ts";

const KEPT_MS = 24 * 3600 * 1000;

/** Their ledger rows stay. */
export async function clearOldTrials(user: Actor): Promise<void> {
  await db().conversation.deleteMany({
    where: { userId: user.id, playground: true, updatedAt: { lt: new Date(Date.now() - KEPT_MS) } },
  });
}

/** Runs an unsaved agent. */
export async function startPlaygroundRun(user: Actor, request: RunRequest, key?: string): Promise<RunRef> {
  await clearOldTrials(user);
  return startRun(user, request, key);
}

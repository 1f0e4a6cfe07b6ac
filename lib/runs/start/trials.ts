import type { Actor } from "../../access/actor.ts";
import { deleteConversations } from "../control/delete.ts";

/** Marks the conversation of a run that only tries something out. It is in no list, and is kept for a day. */
export const TRIAL = { playground: true, listed: false };

const KEPT_MS = 24 * 3600 * 1000;

/** Their ledger rows stay. */
export async function clearOldTrials(user: Actor): Promise<void> {
  await deleteConversations({ userId: user.id, ...TRIAL, updatedAt: { lt: new Date(Date.now() - KEPT_MS) } });
}

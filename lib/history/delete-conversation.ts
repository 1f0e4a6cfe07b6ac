import type { Actor } from "../access/actor.ts";
import { requireConversation } from "../conversations/conversations.ts";
import { db } from "../db/runtime.ts";
import { stopRun } from "../runs/control/stop.ts";

/** Its runs are stopped first, so that what they have spent reaches the ledger. */
export async function deleteConversation(user: Actor, id: string): Promise<void> {
  await requireConversation(user, id);
  const active = await db().run.findMany({
    where: { conversationId: id, parentId: null, finishedAt: null },
    select: { id: true },
  });
  await Promise.all(active.map((run) => stopRun(run.id)));
  await db().conversation.deleteMany({ where: { id } });
}

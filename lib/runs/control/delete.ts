import { againAfterDeadlock } from "../../db/client.ts";
import type { Prisma } from "../../db/generated/client.ts";
import { db } from "../../db/runtime.ts";
import { features } from "../feature.ts";
import { stopRun } from "./stop.ts";

/**
 * Deletes conversations with all that they hold. Their runs are stopped first, so that each books what it used.
 * One that starts meanwhile ends at its next write or renewal, and its call is booked from its intent.
 */
export async function deleteConversations(where: Prisma.ConversationWhereInput): Promise<void> {
  const unfinished = { conversation: where, parentId: null, finishedAt: null };
  const active = await db().run.findMany({ where: unfinished, select: { id: true } });
  await Promise.all(active.map(({ id }) => stopRun(id)));
  for (const feature of features()) await feature.onConversationsRemoved?.(where);
  // A run that has just started locks its own row before its conversation's, and the deletion does the reverse.
  await againAfterDeadlock(() => db().conversation.deleteMany({ where }));
}

import type { Actor } from "../access/actor.ts";
import { requireConversation } from "../conversations/conversations.ts";
import { deleteConversations } from "../runs/control/delete.ts";

/** Its ledger rows stay. */
export async function deleteConversation(user: Actor, id: string): Promise<void> {
  await requireConversation(user, id);
  await deleteConversations({ id });
}

import { conversationContracts } from "@/lib/api/contracts/conversations.ts";
import { route } from "@/lib/api/route.ts";
import { getConversation, updateConversation } from "@/lib/conversations/conversations.ts";
import { deleteConversation } from "@/lib/history/delete-conversation.ts";

export const GET = route(conversationContracts.get, ({ user, params }) => getConversation(user, params.id));
export const PATCH = route(conversationContracts.update, ({ user, params, body }) =>
  updateConversation(user, params.id, body),
);
export const DELETE = route(conversationContracts.remove, ({ user, params }) => deleteConversation(user, params.id));

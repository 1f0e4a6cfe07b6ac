import { conversationContracts } from "@/lib/api/contracts/conversations.ts";
import { route } from "@/lib/api/route.ts";
import { listConversations } from "@/lib/conversations/conversations.ts";

export const GET = route(conversationContracts.list, ({ user, query }) => listConversations(user, query));

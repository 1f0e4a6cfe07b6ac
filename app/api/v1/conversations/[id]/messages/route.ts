import { conversationContracts } from "@/lib/api/contracts/conversations.ts";
import { route } from "@/lib/api/route.ts";
import { listMessages } from "@/lib/history/messages.ts";

export const GET = route(conversationContracts.messages, ({ user, params, query }) =>
  listMessages(user, params.id, query),
);

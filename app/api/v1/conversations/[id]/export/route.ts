import { historyContracts } from "@/lib/api/contracts/history.ts";
import { exportResponse } from "@/lib/api/history-responses.ts";
import { route } from "@/lib/api/route.ts";
import { requireConversation } from "@/lib/conversations/conversations.ts";
import { exportJson } from "@/lib/history/export/json.ts";
import { exportMarkdown } from "@/lib/history/export/markdown.ts";

export const GET = route(historyContracts.exportOne, async ({ user, params, query }) => {
  const conversation = await requireConversation(user, params.id);
  return query.format === "json"
    ? exportResponse(conversation.title, "json", exportJson([conversation.id]))
    : exportResponse(conversation.title, "md", exportMarkdown(conversation));
});

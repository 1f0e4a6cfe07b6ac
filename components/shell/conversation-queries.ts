import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { ConversationView } from "@/lib/conversations/shapes.ts";
import { api } from "../api.ts";

/** The prefix of every list of conversations, and of every single one. */
export const conversationsKey = ["conversations"];

/** Waits while there is no `id`, as in a new chat. */
export function useConversation(id: string | undefined): UseQueryResult<ConversationView> {
  return useQuery({
    queryKey: [...conversationsKey, "one", id],
    queryFn: () => api.get<ConversationView>(`/conversations/${id}`),
    enabled: id !== undefined,
  });
}

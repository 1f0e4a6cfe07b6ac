import {
  type UseInfiniteQueryResult,
  type UseMutationResult,
  type UseQueryResult,
  useInfiniteQuery,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { useEffect } from "react";
import type { ConversationChanges, ConversationView } from "@/lib/conversations/shapes.ts";
import { api } from "../api/client.ts";
import { joinPages } from "../api/use-pages.ts";

/** The prefix of every list of conversations, and of every single one. */
export const conversationsKey = ["conversations"];

export const conversationListsKey = [...conversationsKey, "list"];

const TITLE_CHECKS_MS = [1500, 3000, 6000, 10_000, 15_000, 30_000, 60_000];
/** Generous, since the browser's clock and the server's may differ. */
const NEW_FOR_MS = 10 * 60_000;

/** Waits while there is no `id`, as in a new chat. */
export function useConversation(id: string | undefined): UseQueryResult<ConversationView> {
  return useQuery({
    queryKey: [...conversationsKey, "one", id],
    queryFn: () => api.get("/conversations/{id}", { params: { id: id ?? "" } }),
    enabled: id !== undefined,
  });
}

export function useConversationList(archived: boolean): UseInfiniteQueryResult<ConversationView[]> {
  return useInfiniteQuery({
    queryKey: [...conversationListsKey, { archived }],
    queryFn: ({ pageParam }) => api.get("/conversations", { query: { archived, cursor: pageParam } }),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    select: joinPages,
  });
}

/** Stays pending until the lists show the change, so that the old state never flashes back. */
export function useConversationChange(id: string): UseMutationResult<ConversationView, Error, ConversationChanges> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (changes: ConversationChanges) => api.patch("/conversations/{id}", { params: { id }, body: changes }),
    onSuccess: () => client.invalidateQueries({ queryKey: conversationsKey }),
  });
}

/** A model may name a new conversation a little later, and no event tells of it: look again, less and less often. */
export function useLateTitles(): void {
  const client = useQueryClient();
  const { data = [] } = useConversationList(false);
  const newest = data.reduce((latest, { createdAt }) => Math.max(latest, Date.parse(createdAt)), 0);
  useEffect(() => {
    if (Date.now() - newest > NEW_FOR_MS) return;
    const check = (): Promise<void> =>
      client.invalidateQueries({ queryKey: conversationsKey }, { cancelRefetch: false });
    const timers = TITLE_CHECKS_MS.map((delay) => setTimeout(check, delay));
    return () => timers.forEach(clearTimeout);
  }, [client, newest]);
}

"use client";

import { Archive, CloudOff, MessagesSquare } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { useConversationList } from "../data/conversation-queries.ts";
import { Button } from "../ui/button.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { Notice } from "../ui/notice.tsx";
import { Skeleton } from "../ui/skeleton.tsx";
import { ConversationRow } from "./conversation-row.tsx";
import { groupConversations } from "./group-conversations.ts";

function LoadingRows({ onSeen }: { onSeen?(): void }): ReactNode {
  const rows = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!onSeen || !rows.current) return;
    const observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && onSeen());
    observer.observe(rows.current);
    return () => observer.disconnect();
  }, [onSeen]);
  return (
    <div ref={rows} role="status" aria-label="Loading conversations" className="grid gap-5 px-2.5 py-4">
      {["w-4/5", "w-3/5", "w-11/12", "w-2/3"].map((width) => (
        <Skeleton key={width} className={`h-4 ${width}`} />
      ))}
    </div>
  );
}

export function ConversationList({ archived }: { archived: boolean }): ReactNode {
  const pathname = usePathname();
  const { data, error, isFetching, hasNextPage, isFetchNextPageError, fetchNextPage, refetch } =
    useConversationList(archived);
  const retry = (
    <Button size="sm" busy={isFetching} onClick={() => (isFetchNextPageError ? fetchNextPage() : refetch())}>
      Try again
    </Button>
  );

  if (!data && !error) return <LoadingRows />;
  if (!data) {
    return (
      <EmptyState icon={CloudOff} title="Conversations did not load" action={retry}>
        {error?.message}
      </EmptyState>
    );
  }
  if (data.length === 0 && !error) {
    return archived ? (
      <EmptyState icon={Archive} title="Nothing is archived">
        Archive a conversation from its menu to put it away without deleting it.
      </EmptyState>
    ) : (
      <EmptyState icon={MessagesSquare} title="No conversations yet">
        Send a message to start one.
      </EmptyState>
    );
  }
  return (
    <>
      {groupConversations(data, new Date()).map(([name, conversations]) => (
        <div key={name}>
          <h2 className="px-2.5 pt-4 pb-1 font-medium text-muted text-xs">{name}</h2>
          <ul aria-label={name} className="space-y-px">
            {conversations.map((conversation) => (
              <li key={conversation.id}>
                <ConversationRow conversation={conversation} current={pathname === `/c/${conversation.id}`} />
              </li>
            ))}
          </ul>
        </div>
      ))}
      {error ? (
        <Notice tone="warning" action={retry} className="mt-3">
          {error.message}
        </Notice>
      ) : (
        // Asking for a page would cancel a refresh that is under way.
        hasNextPage && <LoadingRows onSeen={isFetching ? undefined : fetchNextPage} />
      )}
    </>
  );
}

"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Conversation } from "./conversation.tsx";
import { createThread, type Thread } from "./thread/thread.ts";

interface Visit {
  id: string | undefined;
  thread: Thread;
  serial: number;
}

/**
 * Shows the conversation that the address names. It goes by the address and not by the route, because a new chat
 * takes on its `/c/ID` without navigating, which would cost it its stream and its focus.
 */
export function Chat(): ReactNode {
  const id = /^\/c\/([^/]+)/.exec(usePathname())?.[1];
  const [visit, setVisit] = useState<Visit>(() => ({ id, thread: createThread(id), serial: 0 }));
  if (id !== visit.id) {
    const wasNamed = id !== undefined && id === visit.thread.get().conversationId;
    setVisit(wasNamed ? { ...visit, id } : { id, thread: createThread(id), serial: visit.serial + 1 });
  }
  return <Conversation key={visit.serial} thread={visit.thread} />;
}

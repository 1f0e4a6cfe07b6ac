import type { Metadata } from "next";
import type { ReactNode } from "react";
import { viewer } from "@/app/viewer.ts";
import { Chat } from "@/components/chat/chat.tsx";
import { getConversation } from "@/lib/conversations/conversations.ts";
import { isSwitchboardError } from "@/lib/core/errors.ts";

export async function generateMetadata({ params }: { params: Promise<{ id: string }> }): Promise<Metadata> {
  const user = await viewer();
  if (!user) return {};
  try {
    return { title: (await getConversation(user, (await params).id)).title };
  } catch (error) {
    if (isSwitchboardError(error)) return { title: "Conversation not found" };
    throw error;
  }
}

export default function ConversationPage(): ReactNode {
  return <Chat />;
}

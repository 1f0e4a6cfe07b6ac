import type { ReactNode } from "react";
import { Chat } from "@/components/chat/chat.tsx";

export default function NewChatPage(): ReactNode {
  return <Chat />;
}

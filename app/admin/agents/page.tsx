import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AgentList } from "@/components/admin/agents/agent-list.tsx";

export const metadata: Metadata = { title: "Agents" };

export default function AgentsPage(): ReactNode {
  return <AgentList />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SavedAgent } from "@/components/admin/agents/open-agent.tsx";

export const metadata: Metadata = { title: "Edit agent" };

export default async function AgentPage({ params }: { params: Promise<{ key: string }> }): Promise<ReactNode> {
  const { key } = await params;
  return <SavedAgent key={key} agentKey={key} />;
}

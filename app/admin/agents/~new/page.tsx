// The "~" keeps this address apart from that of an agent whose key is "new".
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NewAgent } from "@/components/admin/agents/open-agent.tsx";

export const metadata: Metadata = { title: "New agent" };

export default async function NewAgentPage(props: { searchParams: Promise<{ from?: string }> }): Promise<ReactNode> {
  return <NewAgent from={(await props.searchParams).from} />;
}

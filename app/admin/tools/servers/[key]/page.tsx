import type { Metadata } from "next";
import type { ReactNode } from "react";
import { McpServer } from "@/components/admin/tools/mcp-server.tsx";

export const metadata: Metadata = { title: "MCP server" };

export default async function McpServerPage({ params }: { params: Promise<{ key: string }> }): Promise<ReactNode> {
  const { key } = await params;
  return <McpServer key={key} entryKey={key} />;
}

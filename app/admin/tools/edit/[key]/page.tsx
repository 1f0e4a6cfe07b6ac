import type { Metadata } from "next";
import type { ReactNode } from "react";
import { OpenTool } from "@/components/admin/tools/open-tool.tsx";

export const metadata: Metadata = { title: "Tool" };

export default async function OpenToolPage({ params }: { params: Promise<{ key: string }> }): Promise<ReactNode> {
  const { key } = await params;
  return <OpenTool key={key} entryKey={key} />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BasePage } from "@/components/admin/knowledge/base-page.tsx";

export const metadata: Metadata = { title: "Knowledge base" };

export default async function KnowledgeBase({ params }: { params: Promise<{ key: string }> }): Promise<ReactNode> {
  const { key } = await params;
  return <BasePage key={key} baseKey={key} />;
}

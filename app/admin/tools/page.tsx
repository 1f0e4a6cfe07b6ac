import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ToolList } from "@/components/admin/tools/tool-list.tsx";

export const metadata: Metadata = { title: "Tools" };

export default function ToolListPage(): ReactNode {
  return <ToolList />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BaseList } from "@/components/admin/knowledge/base-list.tsx";

export const metadata: Metadata = { title: "Knowledge" };

export default function Knowledge(): ReactNode {
  return <BaseList />;
}

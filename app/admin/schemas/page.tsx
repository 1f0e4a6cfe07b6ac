import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SchemaList } from "@/components/admin/schemas/schema-list.tsx";

export const metadata: Metadata = { title: "Schemas" };

export default function SchemasPage(): ReactNode {
  return <SchemaList />;
}

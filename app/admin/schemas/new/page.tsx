import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SchemaForm } from "@/components/admin/schemas/schema-form.tsx";

export const metadata: Metadata = { title: "New schema" };

export default function NewSchemaPage(): ReactNode {
  return <SchemaForm />;
}

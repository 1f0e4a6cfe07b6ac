import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SavedSchema } from "@/components/admin/schemas/saved-schema.tsx";

export const metadata: Metadata = { title: "Edit schema" };

export default async function EditSchemaPage({ params }: { params: Promise<{ key: string }> }): Promise<ReactNode> {
  const { key } = await params;
  return <SavedSchema key={key} schemaKey={key} />;
}

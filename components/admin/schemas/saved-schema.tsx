"use client";

import type { ReactNode } from "react";
import { useEntry } from "../../data/entries.ts";
import { PendingPage } from "../pending-page.tsx";
import { BACK_TO_SCHEMAS, SchemaForm } from "./schema-form.tsx";

export function SavedSchema({ schemaKey }: { schemaKey: string }): ReactNode {
  const query = useEntry("schemas", schemaKey);
  if (query.data) return <SchemaForm saved={query.data} />;
  return <PendingPage wide title={schemaKey} back={BACK_TO_SCHEMAS} query={query} />;
}

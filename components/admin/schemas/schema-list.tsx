"use client";

import { Braces, Plus } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { buttonClass } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { useEntries } from "../entries.ts";
import { Loaded } from "../loaded.tsx";
import { Page } from "../page.tsx";
import { Row, Rows } from "../rows.tsx";
import { SourceBadge } from "../source-badge.tsx";

export function describeUsers({ usedBy }: EntryView<"schemas">): string {
  return usedBy.length > 0 ? `Used by ${usedBy.join(", ")}` : "No agent uses it";
}

export function SchemaList(): ReactNode {
  const query = useEntries("schemas");
  const create = (
    <Link href="/admin/schemas/new" className={buttonClass({ variant: "primary" })}>
      <Plus aria-hidden className="size-4" /> New schema
    </Link>
  );
  return (
    <Page
      title="Schemas"
      description="An agent with a schema answers with checked data instead of prose."
      actions={query.data?.length ? create : undefined}
    >
      <Loaded query={query}>
        {(schemas) =>
          schemas.length === 0 ? (
            <EmptyState icon={Braces} title="No schemas yet" action={create}>
              List the fields that you want, or paste a sample of the data.
            </EmptyState>
          ) : (
            <Rows label="Schemas">
              {schemas.map((schema) => (
                <Row
                  key={schema.key}
                  title={schema.key}
                  href={`/admin/schemas/${schema.key}/edit`}
                  badges={<SourceBadge entry={schema} />}
                  description={schema.description || Object.keys(schema.jsonSchema.properties ?? {}).join(", ")}
                >
                  <span className="line-clamp-2 max-w-xs">{describeUsers(schema)}</span>
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Page>
  );
}

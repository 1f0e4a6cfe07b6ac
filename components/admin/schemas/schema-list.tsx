"use client";

import { Braces, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useEntries } from "../../data/entries.ts";
import { EmptyState } from "../../ui/empty-state.tsx";
import { LinkButton } from "../../ui/link-button.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Page } from "../../ui/page.tsx";
import { Row, Rows } from "../../ui/rows.tsx";
import { SourceBadge } from "../source-badge.tsx";
import { UsedBy } from "../used-by.tsx";

export function SchemaList(): ReactNode {
  const query = useEntries("schemas");
  const create = (
    <LinkButton href="/admin/schemas/new" variant="primary" icon={Plus}>
      New schema
    </LinkButton>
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
                  <UsedBy brief dependants={schema.dependants} />
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Page>
  );
}

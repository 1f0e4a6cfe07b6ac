"use client";

import { BookOpen, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Page } from "../../ui/page.tsx";
import { Row, Rows } from "../../ui/rows.tsx";
import { GroupsBadge } from "../groups.tsx";
import { BaseDialog } from "./base-dialog.tsx";
import { BASES, describeCounts, useBases } from "./queries.ts";

export function BaseList(): ReactNode {
  const [creating, setCreating] = useState(false);
  const create = (
    <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
      New knowledge base
    </Button>
  );
  return (
    <Page title={BASES.label} description="Documents that agents can search and cite." actions={create}>
      <Loaded query={useBases()}>
        {(bases) =>
          bases.length === 0 ? (
            <EmptyState icon={BookOpen} title="No knowledge bases yet">
              Create one, upload your documents, and then choose it in an agent's editor.
            </EmptyState>
          ) : (
            <Rows label="Knowledge bases">
              {bases.map(({ key, name, description, groups, documents }) => (
                <Row
                  key={key}
                  title={name}
                  href={`${BASES.href}/${key}`}
                  description={description}
                  badges={<GroupsBadge groups={groups} />}
                >
                  {describeCounts(documents)}
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
      {creating && <BaseDialog onClose={() => setCreating(false)} />}
    </Page>
  );
}

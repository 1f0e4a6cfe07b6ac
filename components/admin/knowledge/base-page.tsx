"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Button } from "../../ui/button.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Page } from "../../ui/page.tsx";
import { DeleteEntryDialog } from "../delete-entry.tsx";
import { useGroupName } from "../groups.tsx";
import { UsedBy } from "../used-by.tsx";
import { BaseDialog } from "./base-dialog.tsx";
import { Documents } from "./documents.tsx";
import { BASES, useBase } from "./queries.ts";
import { TrySearch } from "./try-search.tsx";

export function BasePage({ baseKey }: { baseKey: string }): ReactNode {
  const router = useRouter();
  const query = useBase(baseKey);
  const [open, setOpen] = useState<"edit" | "delete">();
  const close = (): void => setOpen(undefined);
  const groupName = useGroupName();
  const { name, groups, dependants } = query.data ?? {};
  const readers = groups?.length ? `Open to admins and to ${groups.map(groupName).join(", ")}.` : "Open to everyone.";
  const users = dependants?.length ? (
    <>
      <UsedBy dependants={dependants} />.
    </>
  ) : (
    "No agent uses it yet: choose it in an agent's editor."
  );
  return (
    <Page
      title={name ?? "Knowledge base"}
      back={BASES}
      description={
        name && (
          <>
            {readers} {users}
          </>
        )
      }
      actions={
        name && (
          <>
            <Button onClick={() => setOpen("edit")}>Edit</Button>
            <Button onClick={() => setOpen("delete")}>Delete</Button>
          </>
        )
      }
    >
      <Loaded query={query}>
        {(base) => (
          <>
            {Object.values(base.documents).some(Boolean) && <TrySearch baseKey={base.key} />}
            <Documents base={base} />
            {open === "edit" && <BaseDialog base={base} onClose={close} />}
            {open === "delete" && (
              <DeleteEntryDialog
                kind="knowledge"
                entry={base}
                name={base.name}
                description="Its documents are deleted too. This cannot be undone."
                onClose={close}
                onDeleted={() => router.replace(BASES.href)}
              />
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

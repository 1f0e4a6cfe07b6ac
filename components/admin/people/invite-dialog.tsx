"use client";

import type { ReactNode } from "react";
import type { NewUser } from "@/lib/people/shapes.ts";
import { api } from "../../api/client.ts";
import { useChange } from "../../data/entries.ts";
import { LinkDialog, useCreateLink } from "./link-dialog.tsx";
import { PersonDialog } from "./person-dialog.tsx";

export function InviteDialog({ onClose }: { onClose(): void }): ReactNode {
  const create = useChange((fields: object) => api.post("/users", { body: fields as NewUser }));
  const link = useCreateLink();
  // If only the link failed, trying again must not make the account a second time.
  const invite = async (fields: object): Promise<unknown> =>
    link.mutateAsync((create.data ?? (await create.mutateAsync(fields))).id);
  if (create.data && link.data) return <LinkDialog person={create.data} link={link.data} onClose={onClose} />;
  return <PersonDialog title="Invite someone" action="Create invitation" save={invite} onClose={onClose} />;
}

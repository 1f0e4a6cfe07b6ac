"use client";

import type { ReactNode } from "react";
import type { UserView } from "@/lib/auth/shapes.ts";
import { api } from "../../api.ts";
import { useChange } from "../entries.ts";
import { LinkDialog, useCreateLink } from "./link-dialog.tsx";
import { PersonDialog } from "./person-dialog.tsx";

export function InviteDialog({ onClose }: { onClose(): void }): ReactNode {
  const create = useChange((fields: object) => api.post<UserView>("/users", fields));
  const link = useCreateLink();
  // If only the link failed, trying again must not make the account a second time.
  const invite = async (fields: object): Promise<unknown> =>
    link.mutateAsync((create.data ?? (await create.mutateAsync(fields))).id);
  if (create.data && link.data) return <LinkDialog person={create.data} link={link.data} onClose={onClose} />;
  return <PersonDialog title="Invite someone" action="Create invitation" save={invite} onClose={onClose} />;
}

"use client";

import { type UseMutationResult, useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { PasswordLink } from "@/lib/people/links.ts";
import type { UserView } from "@/lib/people/shapes.ts";
import { api } from "../../api/client.ts";
import { usePublicLink } from "../../data/overview.tsx";
import { stateOf } from "../../data/people.ts";
import { Button } from "../../ui/button.tsx";
import { CopyField } from "../../ui/copy-field.tsx";
import { DateTime } from "../../ui/date-time.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { toast } from "../../ui/toast.tsx";

export function useCreateLink(): UseMutationResult<PasswordLink, Error, string> {
  return useMutation({ mutationFn: (userId: string) => api.post("/users/{id}/links", { params: { id: userId } }) });
}

export async function mailLinkTo({ id, email }: UserView): Promise<void> {
  await api.post("/users/{id}/mailed-links", { params: { id } });
  toast(`A link is on its way to ${email}.`);
}

export function LinkDialog({
  person,
  link,
  onClose,
}: {
  person: UserView;
  link: PasswordLink;
  onClose(): void;
}): ReactNode {
  const publicLink = usePublicLink();
  return (
    <Dialog
      title={`Send this link to ${person.name}`}
      description={`Whoever opens the link chooses the password of ${person.email}, so pass it on privately.`}
      onClose={onClose}
    >
      <div className="grid gap-4">
        <CopyField
          label={stateOf(person) === "Invited" ? "Invitation link" : "Reset link"}
          value={publicLink(link.path)}
          hint={
            <>
              Works once, until <DateTime at={link.expiresAt} />. It replaces any earlier link.
            </>
          }
        />
        <Button variant="primary" className="justify-self-end" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

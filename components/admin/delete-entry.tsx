"use client";

import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Dependant, Kind } from "@/lib/catalog/shapes.ts";
import { api } from "../api/client.ts";
import { Button } from "../ui/button.tsx";
import { ConfirmDialog, Dialog } from "../ui/dialog.tsx";
import { useDependantNames } from "./used-by.tsx";

interface DeleteEntryProps {
  kind: Kind;
  entry: { key: string; dependants: Dependant[]; hidesEnvironment?: boolean };
  /** What the admin calls it. */
  name: string;
  description?: string;
  onClose(): void;
  onDeleted?(): void;
}

export function InUseDialog({
  name,
  dependants,
  onClose,
}: {
  name: string;
  dependants: Dependant[];
  onClose(): void;
}): ReactNode {
  const users = useDependantNames(dependants);
  return (
    <Dialog title={`${name} is in use`} description="It can be deleted once these no longer use it:" onClose={onClose}>
      <ul className="mb-4 list-disc space-y-1 pl-5">
        {users.map((user, index) => (
          <li key={index} className="wrap-anywhere first-letter:uppercase">
            {user}
          </li>
        ))}
      </ul>
      <div className="flex justify-end">
        <Button onClick={onClose}>Got it</Button>
      </div>
    </Dialog>
  );
}

/** Asks before deleting an entry, or says what has to stop using it first. */
export function DeleteEntryDialog({
  kind,
  entry,
  name,
  description = "This cannot be undone.",
  onClose,
  onDeleted,
}: DeleteEntryProps): ReactNode {
  const client = useQueryClient();
  if (entry.dependants.length > 0 && !entry.hidesEnvironment) {
    return <InUseDialog name={name} dependants={entry.dependants} onClose={onClose} />;
  }
  const remove = async (): Promise<void> => {
    await api.delete(`/${kind}/{key}`, { params: { key: entry.key } });
    onDeleted?.();
    void client.invalidateQueries({ predicate: ({ queryKey }) => queryKey[2] !== entry.key });
  };
  return (
    <ConfirmDialog
      title={`Delete ${name}?`}
      description={
        entry.hidesEnvironment
          ? "The one from the environment takes its place, also for all that uses it."
          : description
      }
      action="Delete"
      onConfirm={remove}
      onClose={onClose}
    />
  );
}

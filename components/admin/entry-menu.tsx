"use client";

import { Pencil, Trash2 } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { MenuItem } from "../ui/menu.tsx";
import { ActionsMenu } from "./actions-menu.tsx";
import { DeleteEntryDialog } from "./delete-entry.tsx";

interface EntryMenuProps extends Omit<ComponentProps<typeof DeleteEntryDialog>, "onClose"> {
  onEdit(): void;
}

export function EntryMenu({ onEdit, ...deletion }: EntryMenuProps): ReactNode {
  const [deleting, setDeleting] = useState(false);
  return (
    <>
      <ActionsMenu of={deletion.name}>
        <MenuItem icon={Pencil} onSelect={onEdit}>
          Edit
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={() => setDeleting(true)}>
          Delete
        </MenuItem>
      </ActionsMenu>
      {deleting && <DeleteEntryDialog {...deletion} onClose={() => setDeleting(false)} />}
    </>
  );
}

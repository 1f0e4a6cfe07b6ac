"use client";

import { Ellipsis, Pencil, Trash2 } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { IconButton } from "../../ui/button.tsx";
import { Menu, MenuItem } from "../../ui/menu.tsx";
import { DeleteEntryDialog } from "../delete-entry.tsx";

interface EntryMenuProps extends Omit<ComponentProps<typeof DeleteEntryDialog>, "onClose"> {
  onEdit(): void;
}

export function EntryMenu({ onEdit, ...deletion }: EntryMenuProps): ReactNode {
  const [deleting, setDeleting] = useState(false);
  return (
    <>
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label={`Actions for ${deletion.name}`} />}>
        <MenuItem icon={Pencil} onSelect={onEdit}>
          Edit
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={() => setDeleting(true)}>
          Delete
        </MenuItem>
      </Menu>
      {deleting && <DeleteEntryDialog {...deletion} onClose={() => setDeleting(false)} />}
    </>
  );
}

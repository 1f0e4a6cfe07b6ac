"use client";

import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { freeKey } from "../../connect/entry-key.ts";
import { useEntries, useSaveEntry } from "../../data/entries.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { Form, FormError, TextField } from "../../ui/form.tsx";

export function GroupDialog({ group, onClose }: { group?: EntryView<"groups">; onClose(): void }): ReactNode {
  const taken = useEntries("groups").data?.map(({ key }) => key) ?? [];
  const [version] = useState(group?.version ?? 0);
  const save = useSaveEntry("groups");
  const submit = ({ name = "", description }: Record<string, string>): void => {
    const key = group?.key ?? freeKey(name, taken, "group");
    save.mutate({ key, version, name, description: description || undefined }, { onSuccess: onClose });
  };
  return (
    <Dialog title={group ? `Edit ${group.name}` : "New group"} onClose={onClose}>
      <Form onSubmit={submit} error={save.error} className="grid gap-4">
        <TextField name="name" label="Name" defaultValue={group?.name} autoComplete="off" />
        <TextField
          name="description"
          label="Description"
          hint="Optional."
          defaultValue={group?.description}
          autoComplete="off"
        />
        <FormError fields={["name", "description"]} />
        <DialogButtons action={group ? "Save" : "Create group"} busy={save.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

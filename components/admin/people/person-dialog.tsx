"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { UserView } from "@/lib/people/shapes.ts";
import { useEntries } from "../../data/entries.ts";
import { Checkbox } from "../../ui/choices.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { Field, Form, FormError, Select, TextField } from "../../ui/form.tsx";

interface PersonDialogProps {
  title: string;
  action: string;
  /** None for someone new, who is also asked for an email. */
  person?: UserView;
  save(fields: object): Promise<unknown>;
  onSaved?(): void;
  onClose(): void;
}

export function PersonDialog({ title, action, person, save, onSaved, onClose }: PersonDialogProps): ReactNode {
  const allGroups = useEntries("groups").data ?? [];
  // Left unset until touched, so that a rename does not undo another admin's change to the groups.
  const [chosen, setChosen] = useState<string[]>();
  const groups = chosen ?? person?.groups ?? [];
  const attempt = useMutation({
    mutationFn: (values: Record<string, string>) => save({ ...values, groups: chosen }),
    onSuccess: () => onSaved?.(),
  });
  return (
    <Dialog
      title={title}
      description={person?.email ?? "No mail is sent: you get a link to pass on."}
      onClose={onClose}
    >
      <Form onSubmit={attempt.mutate} error={attempt.error} className="grid gap-4">
        <TextField name="name" label="Name" defaultValue={person?.name} autoComplete="off" />
        {!person && <TextField name="email" label="Email" type="email" autoComplete="off" />}
        <Field name="role" label="Role" hint="Members chat. Admins also manage agents, models and people.">
          {(control) => (
            <Select {...control} defaultValue={person?.role}>
              <option value="member">Member</option>
              <option value="admin">Admin</option>
            </Select>
          )}
        </Field>
        {allGroups.length > 0 && (
          <fieldset className="grid min-w-0 gap-2">
            <legend className="mb-2 font-medium">Groups</legend>
            {allGroups.map(({ key, name }) => (
              <Checkbox
                key={key}
                label={name}
                checked={groups.includes(key)}
                onChange={(on) => setChosen(on ? [...groups, key] : groups.filter((other) => other !== key))}
              />
            ))}
          </fieldset>
        )}
        <FormError fields={["name", "email", "role"]} />
        <DialogButtons action={action} busy={attempt.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

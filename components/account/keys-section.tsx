"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../api/client.ts";
import { useChange } from "../data/entries.ts";
import { Button } from "../ui/button.tsx";
import { CopyField } from "../ui/copy-field.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { DialogButtons } from "../ui/dialog-buttons.tsx";
import { Form, FormError, TextField } from "../ui/form.tsx";
import { Section } from "../ui/page.tsx";
import { KeyList } from "./key-list.tsx";

function NewKeyDialog({ userId, onClose }: { userId: string; onClose(): void }): ReactNode {
  const create = useChange(({ name = "" }: Record<string, string>) =>
    api.post("/users/{id}/keys", { params: { id: userId }, body: { name } }),
  );
  return (
    <Dialog title={create.data ? "Copy your key" : "Create an API key"} onClose={onClose}>
      {create.data ? (
        <div className="grid gap-4">
          <CopyField
            label="API key"
            value={create.data.key}
            hint="It is shown only this once. Keep it as you would a password."
          />
          <Button autoFocus variant="primary" className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </div>
      ) : (
        <Form onSubmit={create.mutate} error={create.error} className="grid gap-4">
          <TextField
            name="name"
            label="Name"
            hint="What will use it, such as a script or an editor."
            autoComplete="off"
          />
          <FormError fields={["name"]} />
          <DialogButtons action="Create" busy={create.isPending} onCancel={onClose} />
        </Form>
      )}
    </Dialog>
  );
}

export function KeysSection({ userId }: { userId: string }): ReactNode {
  const [creating, setCreating] = useState(false);
  return (
    <Section
      title="API keys"
      description="A key acts as you, and can do all that you can."
      actions={
        <Button icon={Plus} onClick={() => setCreating(true)}>
          Create key
        </Button>
      }
    >
      <KeyList userId={userId} emptyHint="Create one to use your agents from a script or another app." />
      {creating && <NewKeyDialog userId={userId} onClose={() => setCreating(false)} />}
    </Section>
  );
}

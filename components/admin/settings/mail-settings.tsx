"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { MailServer } from "@/lib/catalog/mail-shape.ts";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { api } from "../../api/client.ts";
import { useChange, useEntries } from "../../data/entries.ts";
import { useOverview } from "../../data/overview.tsx";
import { Button } from "../../ui/button.tsx";
import { ConfirmDialog } from "../../ui/dialog.tsx";
import { Field, Form, FormError, Select, TextField } from "../../ui/form.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Section } from "../../ui/page.tsx";
import { SECRET_INPUT } from "../../ui/secret-input.ts";
import { toast } from "../../ui/toast.tsx";

const params = { key: "smtp" };
const USUAL_PORTS = { starttls: 587, tls: 465, none: 25 };

function serverOf({ port, username, password, ...texts }: Record<string, string>): MailServer {
  const server = texts as Pick<MailServer, "host" | "security" | "from">;
  return {
    ...server,
    port: port ? Number(port) : USUAL_PORTS[server.security],
    username: username || undefined,
    password: password || undefined,
  };
}

function MailForm({ saved }: { saved?: EntryView<"mail-servers"> }): ReactNode {
  const { email } = useOverview().user;
  const [security, setSecurity] = useState(saved?.security ?? "starttls");
  const [isTurningOff, setTurningOff] = useState(false);
  const turnOff = useChange(() => api.delete("/mail-servers/{key}", { params }));
  const save = useChange(async (values: Record<string, string>) => {
    test.reset();
    await api.put("/mail-servers/{key}", { params, body: serverOf(values) });
    toast("Mail saved.");
  });
  const test = useMutation({
    async mutationFn(form: HTMLFormElement): Promise<void> {
      save.reset();
      const values = Object.fromEntries(new FormData(form)) as Record<string, string>;
      const { error } = await api.post("/mail-tests", { body: serverOf(values) });
      if (error) throw new Error(error);
      toast(`A test was sent to ${email}.`);
    },
  });
  return (
    <Form
      aria-label="Mail"
      id="mail"
      onSubmit={save.mutate}
      error={save.error ?? test.error}
      className="rounded-xl border p-4 sm:p-5"
    >
      <Section
        title="Mail"
        description="For invitations, forgotten passwords, budget alerts and approvals that wait. Without it, you pass links on yourself."
      >
        <div className="grid gap-4 sm:grid-cols-[2fr_1fr_1fr]">
          <TextField name="host" label="SMTP server" placeholder="smtp.example.com" defaultValue={saved?.host} />
          <Field name="security" label="Encryption">
            {(control) => (
              <Select
                {...control}
                value={security}
                onChange={({ target }) => setSecurity(target.value as typeof security)}
              >
                <option value="starttls">STARTTLS</option>
                <option value="tls">TLS</option>
                <option value="none">None</option>
              </Select>
            )}
          </Field>
          <TextField
            name="port"
            label="Port"
            inputMode="numeric"
            placeholder={String(USUAL_PORTS[security])}
            defaultValue={saved?.port}
          />
        </div>
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField name="username" label="User name" autoComplete="off" defaultValue={saved?.username} />
          <TextField name="password" label="Password" defaultValue={saved?.password} {...SECRET_INPUT} />
          <TextField name="from" label="Sender" placeholder="chat@example.com" defaultValue={saved?.from} />
        </div>
        <FormError fields={["host", "port", "username", "password", "from"]} />
        <div className="flex flex-wrap justify-end gap-2">
          {saved && (
            <Button variant="ghost" className="mr-auto" onClick={() => setTurningOff(true)}>
              Turn off
            </Button>
          )}
          <Button busy={test.isPending} onClick={({ currentTarget: { form } }) => form && test.mutate(form)}>
            Send me a test
          </Button>
          <Button type="submit" busy={save.isPending}>
            Save
          </Button>
        </div>
      </Section>
      {isTurningOff && (
        <ConfirmDialog
          title="Turn mail off?"
          description="The server's settings are deleted, and mail that still waits is not sent."
          action="Turn off"
          onConfirm={() => turnOff.mutateAsync(undefined)}
          onClose={() => setTurningOff(false)}
        />
      )}
    </Form>
  );
}

export function MailSettings(): ReactNode {
  return (
    <Loaded query={useEntries("mail-servers")}>{([saved]) => <MailForm key={saved?.version} saved={saved} />}</Loaded>
  );
}

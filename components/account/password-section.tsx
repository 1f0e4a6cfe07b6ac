"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../api/client.ts";
import { NewPasswordField } from "../auth/new-password-field.tsx";
import { signInWithPassword } from "../auth/sign-in.ts";
import { Button } from "../ui/button.tsx";
import { Form, FormError, TextField } from "../ui/form.tsx";
import { Section } from "../ui/page.tsx";
import { toast } from "../ui/toast.tsx";

export function PasswordSection({ email, hasPassword }: { email: string; hasPassword: boolean }): ReactNode {
  const [changes, setChanges] = useState(0);
  const change = useMutation({
    async mutationFn({ current = "", password = "" }: Record<string, string>) {
      await api.put("/me/password", { body: { current, password } });
      // The change ends every sign-in, this one too.
      await signInWithPassword(email, password);
    },
    onSuccess() {
      toast("Your password is changed.");
      setChanges(changes + 1);
    },
  });
  if (!hasPassword) {
    return (
      <Section
        title="Password"
        description="You use single sign-on, and have no password here. An admin can give you a link to set one."
      >
        {null}
      </Section>
    );
  }
  return (
    <Section title="Password" description="Changing it signs you out everywhere else.">
      <Form key={changes} onSubmit={change.mutate} error={change.error} className="grid max-w-sm gap-4">
        <TextField name="current" label="Current password" type="password" autoComplete="current-password" />
        <NewPasswordField email={email} />
        <FormError fields={["current", "password"]} />
        <Button type="submit" className="justify-self-start" busy={change.isPending}>
          Change password
        </Button>
      </Form>
    </Section>
  );
}

"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "../api/client.ts";
import { Button } from "../ui/button.tsx";
import { Form, FormError } from "../ui/form.tsx";
import { NewPasswordField } from "./new-password-field.tsx";
import { signInWithPassword } from "./sign-in.ts";

export function PasswordForm({ token, email }: { token: string; email: string }): ReactNode {
  const attempt = useMutation({
    async mutationFn({ password = "" }: Record<string, string>) {
      await api.post("/passwords", { body: { token, password } });
      await signInWithPassword(email, password, "/");
    },
  });
  return (
    <Form onSubmit={attempt.mutate} error={attempt.error} className="grid gap-4">
      <NewPasswordField email={email} autoFocus />
      <FormError fields={["password"]} />
      <Button type="submit" variant="primary" busy={attempt.isPending || attempt.isSuccess}>
        Save and sign in
      </Button>
    </Form>
  );
}

"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "../ui/button.tsx";
import { Form, FormError, TextField } from "../ui/form.tsx";
import { signInWithPassword } from "./sign-in.ts";

export function SignInForm({ destination }: { destination: string }): ReactNode {
  const attempt = useMutation({
    mutationFn: ({ email, password }: Record<string, string>) => signInWithPassword(email, password, destination),
  });
  return (
    <Form onSubmit={attempt.mutate} error={attempt.error} className="grid gap-4">
      <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" />
      <FormError />
      <Button type="submit" variant="primary" busy={attempt.isPending || attempt.isSuccess}>
        Sign in
      </Button>
    </Form>
  );
}

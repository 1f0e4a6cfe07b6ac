"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "../api/client.ts";
import { Button } from "../ui/button.tsx";
import { Form, FormError, TextField } from "../ui/form.tsx";
import { signInWithPassword } from "./sign-in.ts";

export function SetupForm({ token, destination }: { token: string; destination: string }): ReactNode {
  const attempt = useMutation({
    async mutationFn({ name = "", email = "", password = "" }: Record<string, string>) {
      const admin = { name, email, password };
      await api.post("/setup", { body: { ...admin, token } });
      await signInWithPassword(admin.email, admin.password, destination);
    },
  });
  return (
    <Form onSubmit={attempt.mutate} error={attempt.error} className="grid gap-4">
      <TextField name="name" label="Name" autoComplete="name" autoFocus />
      <TextField name="email" label="Email" type="email" autoComplete="username" />
      <TextField
        name="password"
        label="Password"
        type="password"
        autoComplete="new-password"
        hint="At least 8 characters."
      />
      <FormError fields={["name", "email", "password"]} />
      <Button type="submit" variant="primary" busy={attempt.isPending || attempt.isSuccess}>
        Create account
      </Button>
    </Form>
  );
}

import type { ReactNode } from "react";
import { TextField } from "../ui/form.tsx";

/** The hidden email tells a password manager which account the password is for. */
export function NewPasswordField({ email, autoFocus }: { email: string; autoFocus?: boolean }): ReactNode {
  return (
    <>
      <input hidden readOnly autoComplete="username" value={email} />
      <TextField
        name="password"
        label="New password"
        type="password"
        autoComplete="new-password"
        hint="At least 8 characters."
        autoFocus={autoFocus}
      />
    </>
  );
}

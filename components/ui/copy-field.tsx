"use client";

import type { ReactNode } from "react";
import { CopyButton } from "./copy-button.tsx";
import { Field, Input } from "./form.tsx";

/** A value to take elsewhere, such as a link or a key. */
export function CopyField({ label, value, hint }: { label: string; value: string; hint?: ReactNode }): ReactNode {
  return (
    <Field name="copy" label={label} hint={hint}>
      {({ name, ...control }) => (
        <div className="flex items-center gap-1.5">
          <Input {...control} readOnly value={value} className="font-mono" onFocus={(event) => event.target.select()} />
          <CopyButton text={value} />
        </div>
      )}
    </Field>
  );
}

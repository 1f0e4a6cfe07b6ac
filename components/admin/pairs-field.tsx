"use client";

import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../ui/button.tsx";
import { Field, Input } from "../ui/form.tsx";
import { SECRET_INPUT } from "../ui/secret-input.ts";

export type Pairs = [name: string, value: string][];

export function toPairs(record: Record<string, unknown> | null | undefined): Pairs {
  return Object.entries(record ?? {}).map(([name, value]) => [name, String(value)]);
}

/** A row left wholly empty is dropped. */
export function fromPairs(pairs: Pairs): Record<string, string> {
  return Object.fromEntries(
    pairs.filter(([name, value]) => name || value).map(([name, value]) => [name.trim(), value]),
  );
}

interface PairsFieldProps {
  name: string;
  label: string;
  /** One of them, as in "header". */
  noun: string;
  hint?: ReactNode;
  secret?: boolean;
  pairs: Pairs;
  onChange(pairs: Pairs): void;
}

/** Names with values, such as headers or variables. */
export function PairsField({ noun, secret, pairs, onChange, ...field }: PairsFieldProps): ReactNode {
  return (
    <Field {...field}>
      {({ id, "aria-describedby": describedBy, "aria-invalid": invalid }) => (
        // Focusable, so that the form can bring an error about the rows into sight.
        <fieldset
          aria-label={field.label}
          aria-invalid={invalid}
          tabIndex={-1}
          className="grid min-w-0 scroll-mb-36 gap-2 rounded-lg outline-offset-4"
        >
          {pairs.map(([name, value], index) => (
            <div key={index} className="flex items-center gap-2">
              <Input
                aria-label={`Name of ${noun} ${index + 1}`}
                placeholder="Name"
                value={name}
                onChange={(event) => onChange(pairs.with(index, [event.target.value, value]))}
              />
              <Input
                aria-label={`Value of ${noun} ${index + 1}`}
                placeholder="Value"
                autoComplete="off"
                {...(secret && SECRET_INPUT)}
                value={value}
                onChange={(event) => onChange(pairs.with(index, [name, event.target.value]))}
              />
              <IconButton
                icon={X}
                label={`Remove ${noun} ${index + 1}`}
                onClick={() => onChange(pairs.toSpliced(index, 1))}
              />
            </div>
          ))}
          <Button
            id={id}
            aria-label={`Add ${noun}`}
            aria-describedby={describedBy}
            size="sm"
            icon={Plus}
            className="justify-self-start"
            onClick={() => onChange([...pairs, ["", ""]])}
          >
            Add {noun}
          </Button>
        </fieldset>
      )}
    </Field>
  );
}

"use client";

import { type ReactNode, useState } from "react";
import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import { api } from "../../api/client.ts";
import { useChange } from "../../data/entries.ts";
import { Button } from "../../ui/button.tsx";
import { Form, FormError } from "../../ui/form.tsx";
import { Section } from "../../ui/page.tsx";
import { toast } from "../../ui/toast.tsx";

interface SettingsGroupProps {
  title: string;
  description: string;
  /** The settings that have a field here. */
  fields: (keyof Settings)[];
  /** Turns the form's values into the settings to change. */
  changes(values: Record<string, string>): Settings;
  /** For a group that keeps its own values. Any other counts as changed once it is typed in. */
  unsaved?: boolean;
  children: ReactNode;
}

/** A few settings that are saved together, leaving the others as they are. */
export function SettingsGroup({
  title,
  description,
  fields,
  changes,
  unsaved,
  children,
}: SettingsGroupProps): ReactNode {
  const [touched, setTouched] = useState(false);
  const changed = unsaved ?? touched;
  const save = useChange(async (values: Record<string, string>) => {
    await api.patch("/settings", { body: changes(values) });
    setTouched(false);
    toast(`${title} saved.`);
  });
  return (
    <Form
      aria-label={title}
      onChange={() => setTouched(true)}
      onSubmit={save.mutate}
      error={save.error}
      className="rounded-xl border p-4 sm:p-5"
    >
      <Section title={title} description={description}>
        {children}
        <FormError fields={fields} />
        <div className="flex items-center justify-end gap-3">
          {changed && <p className="text-[13px] text-muted">Unsaved changes</p>}
          <Button type="submit" variant={changed ? "primary" : "secondary"} busy={save.isPending}>
            Save
          </Button>
        </div>
      </Section>
    </Form>
  );
}

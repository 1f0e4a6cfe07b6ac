"use client";

import type { ReactNode } from "react";
import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import { api } from "../../api.ts";
import { Button } from "../../ui/button.tsx";
import { Form, FormError } from "../../ui/form.tsx";
import { toast } from "../../ui/toast.tsx";
import { useChange } from "../entries.ts";
import { Section } from "../page.tsx";

interface SettingsGroupProps {
  title: string;
  description: string;
  /** The settings that have a field here. */
  fields: (keyof Settings)[];
  /** Turns the form's values into the settings to change. */
  changes(values: Record<string, string>): Settings;
  children: ReactNode;
}

/** A few settings that are saved together, leaving the others as they are. */
export function SettingsGroup({ title, description, fields, changes, children }: SettingsGroupProps): ReactNode {
  const save = useChange(async (values: Record<string, string>) => {
    await api.patch("/settings", changes(values));
    toast(`${title} saved.`);
  });
  return (
    <Form aria-label={title} onSubmit={save.mutate} error={save.error} className="rounded-xl border p-4 sm:p-5">
      <Section title={title} description={description}>
        {children}
        <FormError fields={fields} />
        <Button type="submit" busy={save.isPending} className="justify-self-end">
          Save
        </Button>
      </Section>
    </Form>
  );
}

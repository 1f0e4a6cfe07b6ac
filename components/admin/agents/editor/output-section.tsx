import type { ReactNode } from "react";
import { useEntries } from "../../../data/entries.ts";
import { Section } from "../../../ui/page.tsx";
import { ChoiceField, type Choices, NumberField, type SectionProps } from "./fields.tsx";

const MODES: Choices = [
  ["", "The best way the model has"],
  ["native", "The vendor's structured output"],
  ["json", "JSON, described in the prompt"],
];

export function OutputSection({ editor }: SectionProps): ReactNode {
  const { data = [], error } = useEntries("schemas");
  const { schema, schemaMode, schemaRetries } = editor.draft;
  const choices: Choices = [["", "None: free text"], ...data.map(({ key }): Choices[number] => [key, key])];
  return (
    <Section title="Structured answers" description="Makes every answer data of a fixed form.">
      <ChoiceField
        editor={editor}
        name="schema"
        choices={choices}
        hint={error?.message ?? data.find(({ key }) => key === schema)?.description}
      />
      {(schema ?? schemaMode ?? schemaRetries) !== undefined && (
        <div className="grid gap-4 sm:grid-cols-2">
          <ChoiceField editor={editor} name="schemaMode" choices={MODES} />
          <NumberField
            editor={editor}
            name="schemaRetries"
            placeholder="2"
            hint="Tries at mending an invalid answer."
          />
        </div>
      )}
    </Section>
  );
}

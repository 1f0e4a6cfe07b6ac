import type { ReactNode } from "react";
import { Section } from "../../../ui/page.tsx";
import { LineField, type SectionProps } from "./fields.tsx";
import { TextsField } from "./texts-field.tsx";

export function PromptsSection({ editor }: SectionProps): ReactNode {
  return (
    <Section title="Purpose" description="What to ask this agent. Its role and examples also guide routing.">
      <TextsField
        editor={editor}
        name="starters"
        noun="starter"
        max={12}
        hint="Offered in a new chat, one click each."
      />
      <LineField editor={editor} name="role" hint="Its speciality in a few words, such as billing support." />
      <TextsField
        editor={editor}
        name="examples"
        noun="example"
        max={500}
        hint="Requests that this agent is the right one for."
      />
    </Section>
  );
}

import type { ReactNode } from "react";
import { useEntries } from "../../../data/entries.ts";
import { Loaded } from "../../../ui/loaded.tsx";
import { Section } from "../../../ui/page.tsx";
import type { SectionProps } from "./fields.tsx";
import { KeysField } from "./keys-field.tsx";

export function KnowledgeSection({ editor }: SectionProps): ReactNode {
  return (
    <Section title="Knowledge" description="The documents that it can search and cite.">
      <Loaded query={useEntries("knowledge")}>
        {(bases) => (
          <KeysField
            editor={editor}
            name="knowledge"
            hint="It searches only those that the user may read."
            empty="There are none yet. Create one under Knowledge."
            choices={bases.map(({ key, name, description }) => ({ key, label: name, description }))}
          />
        )}
      </Loaded>
    </Section>
  );
}

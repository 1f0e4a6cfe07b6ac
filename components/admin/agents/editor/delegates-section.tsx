import type { ReactNode } from "react";
import { useEntries } from "../../../data/entries.ts";
import { Loaded } from "../../../ui/loaded.tsx";
import { Section } from "../../../ui/page.tsx";
import type { SectionProps } from "./fields.tsx";
import { KeysField } from "./keys-field.tsx";

export function DelegatesSection({ editor }: SectionProps): ReactNode {
  return (
    <Section title="Delegation" description="The agents that it may hand tasks to. It chooses by their descriptions.">
      <Loaded query={useEntries("agents")}>
        {(agents) => (
          <KeysField
            editor={editor}
            name="delegates"
            all="All agents"
            hint="It reaches only those that the user may use."
            empty="There is no other agent yet."
            choices={agents
              .filter(({ key }) => editor.isNew || key !== editor.base.key)
              .map(({ key, name, description, role, enabled }) => ({
                key,
                label: enabled === false ? `${name} (disabled)` : name,
                description: description ?? role,
              }))}
          />
        )}
      </Loaded>
    </Section>
  );
}

import type { ReactNode } from "react";
import { DEFAULT_KEY } from "@/lib/core/keys.ts";
import { Checkbox } from "../../../ui/choices.tsx";
import { Section } from "../../../ui/page.tsx";
import { useGroupChoices } from "../../groups.tsx";
import { LABELS } from "../common/agent.ts";
import type { SectionProps } from "./fields.tsx";
import { KeysField } from "./keys-field.tsx";

export function AccessSection({ editor }: SectionProps): ReactNode {
  const groups = useGroupChoices();
  if (editor.base.key === DEFAULT_KEY)
    return (
      <Section title="Access" description="The default agent is always enabled, and open to everyone.">
        {null}
      </Section>
    );
  return (
    <Section title="Access">
      <Checkbox
        label={LABELS.enabled}
        hint="A disabled agent still runs in the playground."
        checked={editor.draft.enabled !== false}
        onChange={(enabled) => editor.set({ enabled: enabled ? undefined : false })}
      />
      <KeysField
        editor={editor}
        name="groups"
        {...groups}
        hint={
          editor.draft.groups?.length
            ? "Only these groups and admins can use it."
            : "With none chosen, everyone can use it."
        }
      />
    </Section>
  );
}

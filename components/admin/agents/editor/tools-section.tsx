import type { ReactNode } from "react";
import type { ProviderToolName } from "@/lib/providers/capabilities.ts";
import { Section } from "../../../ui/page.tsx";
import { modelOf } from "../common/model-choices.ts";
import type { SectionProps } from "./fields.tsx";
import { KeysField } from "./keys-field.tsx";

const VENDOR_TOOLS: Record<ProviderToolName, string> = { web_search: "Web search", code_execution: "Code execution" };

export function ToolsSection({ editor, options }: SectionProps): ReactNode {
  const offered: readonly string[] | undefined = modelOf(options, editor.draft.model)?.capabilities.providerTools;
  const vendorTools = Object.entries(VENDOR_TOOLS).map(([key, label]) => ({
    key,
    label,
    description: offered && !offered.includes(key) ? "The chosen model does not offer this." : undefined,
  }));
  return (
    <Section title="Abilities" description="What the agent can do besides writing.">
      <KeysField editor={editor} name="tools" all="All tools" choices={options.tools} searchFrom={0} />
      <KeysField
        editor={editor}
        name="providerTools"
        choices={vendorTools}
        hint="The vendor may charge for each use."
      />
    </Section>
  );
}

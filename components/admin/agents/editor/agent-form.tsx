import type { ReactNode } from "react";
import { Button } from "../../../ui/button.tsx";
import { Form, FormError } from "../../../ui/form.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { Loaded } from "../../loaded.tsx";
import { LABELS, useAgentOptions } from "../agent.ts";
import { AccessSection } from "./access-section.tsx";
import { DelegatesSection } from "./delegates-section.tsx";
import { Essentials } from "./essentials.tsx";
import type { SampleProps } from "./instructions-field.tsx";
import { KnowledgeSection } from "./knowledge-section.tsx";
import { ModelSection } from "./model-section.tsx";
import { OutputSection } from "./output-section.tsx";
import { PromptsSection } from "./prompts-section.tsx";
import { ToolsSection } from "./tools-section.tsx";
import type { Editor } from "./use-editor.ts";

const SECTIONS = [
  ToolsSection,
  KnowledgeSection,
  DelegatesSection,
  OutputSection,
  PromptsSection,
  AccessSection,
  ModelSection,
];

function SaveBar({ editor }: { editor: Editor }): ReactNode {
  const { base, isNew, changed, saving } = editor;
  const saved = base.version > 0 ? `Version ${base.version}` : "";
  return (
    <div className="sticky bottom-0 -mx-1 grid gap-3 border-t bg-canvas px-1 py-3">
      <FormError fields={[...Object.keys(LABELS), "key"]} />
      <div className="flex items-center gap-2">
        <p className="flex-1 text-[13px] text-muted">{changed ? "Unsaved changes" : saved}</p>
        {changed && !isNew && (
          <Button variant="ghost" onClick={() => confirm("Discard your changes?") && editor.load(base)}>
            Discard
          </Button>
        )}
        <Button type="submit" variant="primary" busy={saving} disabled={!changed && !isNew}>
          Save
        </Button>
      </div>
    </div>
  );
}

export function AgentForm({ editor, ...samples }: { editor: Editor } & SampleProps): ReactNode {
  const query = useAgentOptions();
  const readOnly = editor.base.source === "code";
  return (
    <Loaded query={query}>
      {(options) => (
        <Form
          aria-label="Agent"
          error={editor.error}
          onSubmit={editor.save}
          className="grid grid-cols-1 gap-6 [&_:is(input,textarea,select,button)]:scroll-mb-24"
        >
          {readOnly && (
            <Notice>This agent comes from the config file, and is changed there. Duplicate it to edit a copy.</Notice>
          )}
          <fieldset
            key={editor.generation}
            disabled={readOnly}
            className="grid min-w-0 grid-cols-1 gap-8 [&>section]:border-t [&>section]:pt-7"
          >
            <Essentials editor={editor} options={options} {...samples} />
            {SECTIONS.map((Section, index) => (
              <Section key={index} editor={editor} options={options} />
            ))}
          </fieldset>
          {!readOnly && <SaveBar editor={editor} />}
        </Form>
      )}
    </Loaded>
  );
}

import { type ReactNode, useRef } from "react";
import { fillVariables, variablesIn } from "@/lib/agents/variables.ts";
import { workspaceVariables } from "@/lib/catalog/variables.ts";
import { useSettings } from "../../../data/entries.ts";
import { useOverview } from "../../../data/overview.tsx";
import { Field, Textarea, TextField } from "../../../ui/form.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { LABELS } from "../common/agent.ts";
import type { Editor } from "./use-editor.ts";

/** Values that a run would bring, for the preview and the playground. They are not saved. */
export interface SampleProps {
  samples: Record<string, string>;
  onSamples(samples: Record<string, string>): void;
}

const braced = (name: string): string => `{${name}}`;

export function InstructionsField({ editor, samples, onSamples }: { editor: Editor } & SampleProps): ReactNode {
  const { instructions } = editor.draft;
  const box = useRef<HTMLTextAreaElement>(null);
  const settings = useSettings().data;
  const known = workspaceVariables({ settings: settings ?? {} }, useOverview().user);
  const used = variablesIn(instructions);
  const unknown = settings ? used.filter((name) => !Object.hasOwn(known, name)) : [];

  function insert(name: string): void {
    if (!box.current) return;
    box.current.setRangeText(braced(name), box.current.selectionStart, box.current.selectionEnd, "end");
    box.current.focus();
    editor.set({ instructions: box.current.value });
  }

  function setSample(name: string, value: string): void {
    onSamples(Object.fromEntries(Object.entries({ ...samples, [name]: value }).filter(([, text]) => text)));
  }

  return (
    <div className="grid grid-cols-1 gap-2">
      <Field name="instructions" label={LABELS.instructions}>
        {(control) => (
          <Textarea
            {...control}
            ref={box}
            rows={8}
            className="field-sizing-content max-h-[60dvh] min-h-44"
            placeholder="What the agent is for, how it should answer, and what it must not do."
            value={instructions}
            onChange={({ target }) => editor.set({ instructions: target.value })}
          />
        )}
      </Field>
      <div className="flex flex-wrap items-center gap-1.5 text-[13px] text-muted">
        Insert
        {Object.entries(known).map(([name, value]) => (
          <button
            key={name}
            type="button"
            title={String(value)}
            onClick={() => insert(name)}
            className="wrap-anywhere rounded-md bg-wash px-1.5 py-1 font-mono text-xs hover:text-ink"
          >
            {braced(name)}
          </button>
        ))}
      </div>
      {unknown.length > 0 && (
        <Notice tone="warning">
          Unknown here: {unknown.map(braced).join(", ")}. Such text stays as written, unless a run or the workspace's
          settings give it a value.
        </Notice>
      )}
      {used.length > 0 && (
        <details className="rounded-lg border">
          <summary className="cursor-pointer px-3 py-2 font-medium text-[13px]">Preview with values</summary>
          <div className="grid gap-3 px-3 pb-3 sm:grid-cols-2">
            {unknown
              .filter((name) => !name.includes("."))
              .map((name) => (
                <TextField
                  key={name}
                  name={`variables.${name}`}
                  label={`Sample for ${braced(name)}`}
                  value={Object.hasOwn(samples, name) ? samples[name] : ""}
                  onChange={({ target }) => setSample(name, target.value)}
                />
              ))}
            <p className="wrap-anywhere col-span-full whitespace-pre-wrap rounded-lg bg-panel p-3 text-[13px] leading-relaxed">
              {fillVariables(instructions, { ...known, ...samples })}
            </p>
          </div>
        </details>
      )}
    </div>
  );
}

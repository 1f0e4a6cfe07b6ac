import { type ReactNode, useState } from "react";
import type { AgentOptions } from "@/lib/catalog/agent-options.ts";
import { Field, Select, TextField } from "../../../ui/form.tsx";
import { type Agent, labelOf } from "../common/agent.ts";
import type { Editor } from "./use-editor.ts";

export interface SectionProps {
  editor: Editor;
  options: AgentOptions;
}

export interface BoundProps<Value> {
  editor: Editor;
  name: { [Name in keyof Agent]-?: NonNullable<Agent[Name]> extends Value ? Name : never }[keyof Agent];
  hint?: ReactNode;
}

export function LineField({ editor, name, hint }: BoundProps<string>): ReactNode {
  return (
    <TextField
      {...{ name, hint }}
      label={labelOf(name)}
      value={editor.draft[name] ?? ""}
      onChange={({ target }) => editor.set({ [name]: target.value || undefined })}
    />
  );
}

/** Text that is no number goes to the server as it is, which refuses it by name instead of dropping it. */
export function NumberField({
  editor,
  name,
  ...field
}: BoundProps<number | string> & { placeholder: string }): ReactNode {
  const [text, setText] = useState(String(editor.draft[name] ?? ""));
  function onChange(typed: string): void {
    setText(typed);
    const value = Number.isFinite(Number(typed)) ? Number(typed) : typed;
    editor.set({ [name]: typed.trim() ? value : undefined });
  }
  return (
    <TextField
      {...field}
      name={name}
      label={labelOf(name)}
      inputMode="decimal"
      value={text}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export type Choices = [value: string, label: string][];

export function ChoiceField({ editor, name, hint, choices }: BoundProps<string> & { choices: Choices }): ReactNode {
  const value = editor.draft[name] ?? "";
  return (
    <Field {...{ name, hint }} label={labelOf(name)}>
      {(control) => (
        <Select {...control} value={value} onChange={({ target }) => editor.set({ [name]: target.value || undefined })}>
          {choices.map(([choice, label]) => (
            <option key={choice} value={choice}>
              {label}
            </option>
          ))}
          {!choices.some(([choice]) => choice === value) && <option value={value}>{value}</option>}
        </Select>
      )}
    </Field>
  );
}

import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, IconButton } from "../../../ui/button.tsx";
import { Field, Textarea } from "../../../ui/form.tsx";
import { labelOf } from "../common/agent.ts";

import type { BoundProps } from "./fields.tsx";

/** A field of the draft that lists texts. */
export function TextsField({
  editor,
  name,
  hint,
  noun,
  max,
}: BoundProps<string[]> & { noun: string; max: number }): ReactNode {
  const rows: string[] = editor.draft[name] ?? [];
  const [added, setAdded] = useState(false);
  const set = (texts: string[]): void => editor.set({ [name]: texts.length > 0 ? texts : undefined });
  return (
    <Field {...{ name, hint }} label={labelOf(name)}>
      {({ id, name: _, ...notes }) => (
        <div className="grid gap-2">
          {rows.map((text, index) => (
            <div key={index} className="flex items-center gap-2">
              <Textarea
                {...notes}
                aria-label={`Text of ${noun} ${index + 1}`}
                autoFocus={added}
                rows={1}
                className="field-sizing-content resize-none"
                value={text}
                onChange={({ target }) => set(rows.with(index, target.value))}
              />
              <IconButton
                icon={X}
                label={`Remove ${noun} ${index + 1}`}
                onClick={() => set(rows.toSpliced(index, 1))}
              />
            </div>
          ))}
          <Button
            id={id}
            aria-label={`Add ${noun}`}
            size="sm"
            icon={Plus}
            disabled={rows.length >= max}
            className="justify-self-start"
            onClick={() => {
              setAdded(true);
              set([...rows, ""]);
            }}
          >
            Add {noun}
          </Button>
        </div>
      )}
    </Field>
  );
}

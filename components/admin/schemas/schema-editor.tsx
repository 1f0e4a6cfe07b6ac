"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { JsonObject } from "@/lib/core/json.ts";
import { Button } from "../../ui/button.tsx";
import { Field, Textarea } from "../../ui/form.tsx";
import { Notice } from "../../ui/notice.tsx";
import type { Outline } from "./outline.ts";
import { OutlineParts } from "./outline-fields.tsx";
import { SampleDialog } from "./sample-dialog.tsx";
import { TypeSelect } from "./type-select.tsx";
import { show, type Typing, type View, withOutline, withText } from "./typing.ts";
import { useSubmitGuard } from "./use-submit-guard.ts";

const VIEWS: Record<View, string> = { fields: "Builder", json: "JSON Schema" };

interface SchemaEditorProps {
  /** The field's path in the request. */
  name: string;
  label?: string;
  hint?: ReactNode;
  value: JsonObject;
  onChange(value: JsonObject): void;
  /** Told whether `value` lags behind what is typed, for actions other than submitting the form. */
  onInvalid?(invalid: boolean): void;
}

/** Goes inside a `Form`, which it keeps from being submitted while what is typed is not a schema. */
export function SchemaEditor({
  name,
  label = "Fields",
  hint,
  value,
  onChange,
  onInvalid,
}: SchemaEditorProps): ReactNode {
  const [typing, setTyping] = useState(() => show(value, "fields"));
  const [sampling, setSampling] = useState(false);
  const [given, setGiven] = useState(value);
  const invalid = typing.problem !== undefined;
  const { box, refused, refuse } = useSubmitGuard(invalid);
  if (value !== given) {
    setGiven(value);
    if (JSON.stringify(value) !== JSON.stringify(typing.schema)) setTyping(show(value, typing.view));
  }

  useEffect(() => onInvalid?.(invalid), [invalid, onInvalid]);

  function edit(next: Typing): void {
    setTyping(next);
    if (next.problem === undefined) onChange(next.schema);
  }

  function builder(outline: Outline): ReactNode {
    const change = (changes: Partial<Outline>): void => edit(withOutline(typing, { ...outline, ...changes }));
    return (
      <>
        {outline.source?.type !== "object" && (
          <TypeSelect label="Type of the answer" outline={outline} onChange={change} />
        )}
        <OutlineParts outline={outline} place="" insist={refused} onChange={change} />
      </>
    );
  }

  const undo = (
    <Button size="sm" onClick={() => edit(show(typing.schema, typing.view))}>
      Back to the last valid schema
    </Button>
  );
  return (
    <Field name={name} label={label} hint={hint}>
      {(control) => (
        <fieldset
          ref={box}
          aria-label={label}
          aria-describedby={control["aria-describedby"]}
          className="min-w-0 rounded-xl border"
        >
          <div className="flex flex-wrap gap-1 rounded-t-xl border-b bg-panel p-1.5">
            {(Object.keys(VIEWS) as View[]).map((view) => (
              <Button
                key={view}
                size="sm"
                variant={view === typing.view ? "secondary" : "ghost"}
                aria-pressed={view === typing.view}
                onClick={() => (invalid ? refuse() : setTyping(show(typing.schema, view)))}
              >
                {VIEWS[view]}
              </Button>
            ))}
            <Button size="sm" variant="ghost" className="sm:ml-auto" onClick={() => setSampling(true)}>
              Start from a sample
            </Button>
          </div>
          <div className="grid grid-cols-1 gap-2 p-3">
            {typing.view === "fields" ? (
              builder(typing.outline)
            ) : (
              <Textarea
                aria-label="JSON Schema"
                aria-invalid={invalid || control["aria-invalid"]}
                rows={16}
                spellCheck={false}
                autoCapitalize="off"
                className="font-mono"
                value={typing.text}
                onChange={(event) => edit(withText(typing, event.target.value))}
              />
            )}
            {invalid && (typing.view === "json" || refused) && (
              <Notice tone={refused ? "danger" : "warning"} action={typing.view === "json" && undo}>
                {typing.problem}
              </Notice>
            )}
          </div>
          {sampling && (
            <SampleDialog onInferred={(schema) => edit(show(schema, typing.view))} onClose={() => setSampling(false)} />
          )}
        </fieldset>
      )}
    </Field>
  );
}

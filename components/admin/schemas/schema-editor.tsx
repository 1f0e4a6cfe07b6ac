"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";
import { Button } from "../../ui/button.tsx";
import { Field, Textarea } from "../../ui/form.tsx";
import { Notice } from "../../ui/notice.tsx";
import { EMPTY_SCHEMA, isComplete, type Outline } from "./outline.ts";
import { OutlineParts } from "./outline-fields.tsx";
import { parseTyped } from "./parse-typed.ts";
import { readOutline } from "./read-outline.ts";
import { SampleDialog } from "./sample-dialog.tsx";
import { TypeSelect } from "./type-select.tsx";
import { writeOutline } from "./write-outline.ts";

const VIEWS = { fields: "Builder", json: "JSON Schema" };

type View = keyof typeof VIEWS;

/** What is being typed. `schema` is the last thing that it validly said. */
type Typing = { schema: JsonObject; problem?: string } & (
  | { view: "fields"; outline: Outline }
  | { view: "json"; text: string }
);

function show(schema: JsonObject, view: View): Typing {
  if (view === "json") return { schema, view, text: JSON.stringify(schema, null, 2) };
  return { schema, view, outline: readOutline(Object.keys(schema).length > 0 ? schema : EMPTY_SCHEMA) };
}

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
  const [refusals, setRefusals] = useState(0);
  const [sampling, setSampling] = useState(false);
  const [given, setGiven] = useState(value);
  const box = useRef<HTMLFieldSetElement>(null);
  const invalid = typing.problem !== undefined;
  if (value !== given) {
    setGiven(value);
    if (JSON.stringify(value) !== JSON.stringify(typing.schema)) setTyping(show(value, typing.view));
  }

  useEffect(() => onInvalid?.(invalid), [invalid, onInvalid]);
  useEffect(() => {
    const form = invalid ? box.current?.form : undefined;
    const refuse = (event: Event): void => {
      event.preventDefault();
      event.stopPropagation();
      setRefusals((count) => count + 1);
    };
    form?.addEventListener("submit", refuse);
    return () => form?.removeEventListener("submit", refuse);
  }, [invalid]);
  useEffect(() => {
    if (refusals > 0) box.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [refusals]);

  function accept(next: Typing): void {
    setTyping(next);
    setRefusals(0);
    onChange(next.schema);
  }

  function editOutline(outline: Outline): void {
    if (isComplete(outline)) accept({ view: "fields", outline, schema: writeOutline(outline) as JsonObject });
    else setTyping({ view: "fields", outline, schema: typing.schema, problem: "Mend the marked fields first." });
  }

  function editText(text: string): void {
    const { value: schema, problem = "A schema is a JSON object, in { }." } = parseTyped(text);
    if (isJsonObject(schema)) accept({ view: "json", text, schema });
    else setTyping({ view: "json", text, schema: typing.schema, problem });
  }

  function builder(outline: Outline): ReactNode {
    const change = (changes: Partial<Outline>): void => editOutline({ ...outline, ...changes });
    return (
      <>
        {outline.source?.type !== "object" && (
          <TypeSelect label="Type of the answer" outline={outline} onChange={change} />
        )}
        <OutlineParts outline={outline} place="" insist={refusals > 0} onChange={change} />
      </>
    );
  }

  const undo = (
    <Button size="sm" onClick={() => accept(show(typing.schema, typing.view))}>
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
                onClick={() => (invalid ? setRefusals(refusals + 1) : setTyping(show(typing.schema, view)))}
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
                onChange={(event) => editText(event.target.value)}
              />
            )}
            {invalid && (typing.view === "json" || refusals > 0) && (
              <Notice tone={refusals > 0 ? "danger" : "warning"} action={typing.view === "json" && undo}>
                {typing.problem}
              </Notice>
            )}
          </div>
          {sampling && (
            <SampleDialog
              onInferred={(schema) => accept(show(schema, typing.view))}
              onClose={() => setSampling(false)}
            />
          )}
        </fieldset>
      )}
    </Field>
  );
}

"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useId, useRef } from "react";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/choices.tsx";
import { Textarea } from "../../ui/form.tsx";
import { FieldRow } from "./field-row.tsx";
import { choicesProblem, newField, newOutline, type Outline, type OutlineField } from "./outline.ts";
import { Problem } from "./problem.tsx";
import { TypeSelect } from "./type-select.tsx";
import { hiddenKeywords } from "./write-outline.ts";

interface PartProps {
  outline: Outline;
  /** Its place, as in "2.1", which tells its controls from the others'. Empty at the top. */
  place: string;
  /** Saving was tried, so what has not been filled in yet is an error too. */
  insist: boolean;
  onChange(changes: Partial<Outline>): void;
}

/** What a type has inside it: choices, items or fields. */
export function OutlineParts(props: PartProps): ReactNode {
  const { outline, place, insist, onChange } = props;
  const id = useId();
  const { type, items = newOutline() } = outline;
  const hidden = hiddenKeywords(outline).join(", ");
  const problem = insist && choicesProblem(outline);
  const of = place ? `field ${place}` : "the answer";
  const changeItems = (changes: Partial<Outline>): void => onChange({ items: { ...items, ...changes } });
  return (
    <>
      {type === "choice" && (
        <Textarea
          aria-label={`Choices of ${of}`}
          aria-invalid={Boolean(problem)}
          aria-describedby={problem ? id : undefined}
          placeholder="One choice on each line"
          rows={3}
          value={outline.choices}
          onChange={(event) => onChange({ choices: event.target.value })}
        />
      )}
      <Problem id={id}>{problem}</Problem>
      {type === "array" && (
        <>
          <div className="flex flex-wrap items-center gap-x-3 gap-y-2 text-[13px]">
            <span className="text-muted">Each item is</span>
            <TypeSelect label={`Items of ${of}`} outline={items} onChange={changeItems} />
            {items.type !== "other" && (
              <Checkbox
                label="Items may be null"
                checked={items.nullable}
                onChange={(nullable) => changeItems({ nullable })}
              />
            )}
          </div>
          <OutlineParts {...props} outline={items} onChange={changeItems} />
        </>
      )}
      {type === "object" && <FieldList {...props} />}
      {(type === "other" || hidden) && (
        <p className="wrap-anywhere text-[13px] text-muted">
          {type === "other"
            ? `The builder cannot show this part${hidden && ` (${hidden})`}. It is kept as it is; edit it under JSON Schema.`
            : `Also kept, and edited under JSON Schema: ${hidden}.`}
        </p>
      )}
    </>
  );
}

function FieldList({ outline: { fields }, place, insist, onChange }: PartProps): ReactNode {
  const add = useRef<HTMLButtonElement>(null);
  return (
    <div>
      <ul className="divide-y">
        {fields.map((field, index) => {
          const where = { place: place ? `${place}.${index + 1}` : `${index + 1}`, insist };
          const change = (changes: Partial<OutlineField>): void =>
            onChange({ fields: fields.with(index, { ...field, ...changes }) });
          const others = fields.toSpliced(index, 1);
          return (
            <FieldRow
              key={field.id}
              {...where}
              field={field}
              siblings={fields}
              onChange={change}
              onMove={(target) => onChange({ fields: others.toSpliced(target, 0, field) })}
              onRemove={() => {
                onChange({ fields: others });
                add.current?.focus({ preventScroll: true });
              }}
            >
              <OutlineParts {...where} outline={field} onChange={change} />
            </FieldRow>
          );
        })}
      </ul>
      <Button ref={add} size="sm" icon={Plus} onClick={() => onChange({ fields: [...fields, newField()] })}>
        {place ? `Add to field ${place}` : "Add field"}
      </Button>
    </div>
  );
}

"use client";

import { ArrowDown, ArrowUp, Plus, X } from "lucide-react";
import { type ReactNode, useId, useRef, useState } from "react";
import { isJsonObject } from "@/lib/core/json.ts";
import { VERBATIM } from "../../connect/provider-draft.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/choices.tsx";
import { Input, Textarea } from "../../ui/form.tsx";
import { choicesProblem, nameProblem, newField, newOutline, type Outline, type OutlineField } from "./outline.ts";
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

function Problem({ id, children }: { id: string; children: string | false | undefined }): ReactNode {
  return children ? (
    <p id={id} className="text-[13px] text-danger">
      {children}
    </p>
  ) : null;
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

interface FieldRowProps extends Pick<PartProps, "place" | "insist"> {
  field: OutlineField;
  siblings: OutlineField[];
  onChange(siblings: OutlineField[]): void;
  onRemove(): void;
}

function FieldRow({ field, siblings, place, insist, onChange, onRemove }: FieldRowProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState(false);
  const index = siblings.indexOf(field);
  const problem = (insist || typed || field.name !== "") && nameProblem(field, siblings);
  const change = (changes: Partial<OutlineField>): void => onChange(siblings.with(index, { ...field, ...changes }));
  const moveTo = (target: number): void => onChange(siblings.toSpliced(index, 1).toSpliced(target, 0, field));
  return (
    <li className="grid grid-cols-1 gap-2 py-3 first:pt-0">
      <div className="flex flex-wrap gap-2">
        <Input
          aria-label={`Name of field ${place}`}
          aria-invalid={Boolean(problem)}
          aria-describedby={problem ? id : undefined}
          placeholder="Name"
          autoFocus={!field.source && field.name === ""}
          className="flex-1 basis-28 font-mono"
          value={field.name}
          onChange={(event) => {
            setTyped(true);
            change({ name: event.target.value });
          }}
          {...VERBATIM}
        />
        <TypeSelect label={`Type of field ${place}`} outline={field} onChange={change} />
        <Input
          aria-label={`Description of field ${place}`}
          placeholder="Description, for the model"
          autoComplete="off"
          disabled={field.type === "other" && !isJsonObject(field.source?.schema)}
          className="flex-2 basis-56"
          value={field.description}
          onChange={(event) => change({ description: event.target.value })}
        />
      </div>
      <Problem id={id}>{problem}</Problem>
      <div className="-my-1 flex flex-wrap items-center gap-x-4 text-[13px]">
        <Checkbox
          label="Optional"
          aria-label={`Optional: field ${place}`}
          checked={field.optional}
          onChange={(optional) => change({ optional })}
        />
        {field.type !== "other" && (
          <Checkbox
            label="Nullable"
            aria-label={`Nullable: field ${place}`}
            checked={field.nullable}
            onChange={(nullable) => change({ nullable })}
          />
        )}
        <div className="ml-auto flex">
          <IconButton
            icon={ArrowUp}
            label={`Move field ${place} up`}
            disabled={index === 0}
            onClick={() => moveTo(index - 1)}
          />
          <IconButton
            icon={ArrowDown}
            label={`Move field ${place} down`}
            disabled={index === siblings.length - 1}
            onClick={() => moveTo(index + 1)}
          />
          <IconButton icon={X} label={`Remove field ${place}`} onClick={onRemove} />
        </div>
      </div>
      <div className="grid grid-cols-1 gap-2 border-l-2 pl-3 empty:hidden">
        <OutlineParts outline={field} place={place} insist={insist} onChange={change} />
      </div>
    </li>
  );
}

function FieldList({ outline: { fields }, place, insist, onChange }: PartProps): ReactNode {
  const add = useRef<HTMLButtonElement>(null);
  return (
    <div>
      <ul className="divide-y">
        {fields.map((field, index) => (
          <FieldRow
            key={field.id}
            field={field}
            siblings={fields}
            place={place ? `${place}.${index + 1}` : `${index + 1}`}
            insist={insist}
            onChange={(changed) => onChange({ fields: changed })}
            onRemove={() => {
              onChange({ fields: fields.toSpliced(index, 1) });
              add.current?.focus({ preventScroll: true });
            }}
          />
        ))}
      </ul>
      <Button ref={add} size="sm" icon={Plus} onClick={() => onChange({ fields: [...fields, newField()] })}>
        {place ? `Add to field ${place}` : "Add field"}
      </Button>
    </div>
  );
}

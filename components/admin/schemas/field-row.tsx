import { ArrowDown, ArrowUp, X } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { isJsonObject } from "@/lib/core/json.ts";
import { IconButton } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/choices.tsx";
import { Input } from "../../ui/form.tsx";
import { VERBATIM } from "../../ui/verbatim.ts";
import { nameProblem, type OutlineField } from "./outline.ts";
import { Problem } from "./problem.tsx";
import { TypeSelect } from "./type-select.tsx";

interface FieldRowProps {
  place: string;
  insist: boolean;
  field: OutlineField;
  siblings: OutlineField[];
  onChange(changes: Partial<OutlineField>): void;
  onMove(index: number): void;
  onRemove(): void;
  /** What its type has inside it. */
  children: ReactNode;
}

export function FieldRow({
  field,
  siblings,
  place,
  insist,
  onChange,
  onMove,
  onRemove,
  children,
}: FieldRowProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState(false);
  const index = siblings.indexOf(field);
  const problem = (insist || typed || field.name !== "") && nameProblem(field, siblings);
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
            onChange({ name: event.target.value });
          }}
          {...VERBATIM}
        />
        <TypeSelect label={`Type of field ${place}`} outline={field} onChange={onChange} />
        <Input
          aria-label={`Description of field ${place}`}
          placeholder="Description, for the model"
          autoComplete="off"
          disabled={field.type === "other" && !isJsonObject(field.source?.schema)}
          className="flex-2 basis-56"
          value={field.description}
          onChange={(event) => onChange({ description: event.target.value })}
        />
      </div>
      <Problem id={id}>{problem}</Problem>
      <div className="-my-1 flex flex-wrap items-center gap-x-4 text-[13px]">
        <Checkbox
          label="Optional"
          aria-label={`Optional: field ${place}`}
          checked={field.optional}
          onChange={(optional) => onChange({ optional })}
        />
        {field.type !== "other" && (
          <Checkbox
            label="Nullable"
            aria-label={`Nullable: field ${place}`}
            checked={field.nullable}
            onChange={(nullable) => onChange({ nullable })}
          />
        )}
        <div className="ml-auto flex">
          <IconButton
            icon={ArrowUp}
            label={`Move field ${place} up`}
            disabled={index === 0}
            onClick={() => onMove(index - 1)}
          />
          <IconButton
            icon={ArrowDown}
            label={`Move field ${place} down`}
            disabled={index === siblings.length - 1}
            onClick={() => onMove(index + 1)}
          />
          <IconButton icon={X} label={`Remove field ${place}`} onClick={onRemove} />
        </div>
      </div>
      <div className="grid grid-cols-1 gap-2 border-l-2 pl-3 empty:hidden">{children}</div>
    </li>
  );
}

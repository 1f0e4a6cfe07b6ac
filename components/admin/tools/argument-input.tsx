import type { ReactNode } from "react";
import { type ControlProps, Field, Input, Select, Textarea } from "../../ui/form.tsx";
import type { ArgumentField } from "./argument-fields.ts";

const HELP: Partial<Record<ArgumentField["control"], string>> = { lines: "One on each line.", json: "As JSON." };

function controlFor(field: ArgumentField, control: ControlProps): ReactNode {
  const placeholder = "default" in field.schema ? `Default: ${JSON.stringify(field.schema.default)}` : undefined;
  if (field.control === "choice") {
    return (
      <Select {...control}>
        <option value="">{placeholder ?? "Not set"}</option>
        {field.choices.map((choice) => (
          <option key={JSON.stringify(choice)} value={JSON.stringify(choice)}>
            {typeof choice === "string" ? choice : JSON.stringify(choice)}
          </option>
        ))}
      </Select>
    );
  }
  if (field.control === "lines" || field.control === "json")
    return <Textarea {...control} rows={3} spellCheck={false} placeholder={placeholder} />;
  return <Input {...control} autoComplete="off" placeholder={placeholder} />;
}

export function ArgumentInput({ field }: { field: ArgumentField }): ReactNode {
  const label = field.required ? field.name : `${field.name} (optional)`;
  if (field.control === "group") {
    return (
      <fieldset className="grid min-w-0 gap-3 rounded-lg border p-3">
        <legend className="px-1 font-medium">{label}</legend>
        {field.fields.map((inner) => (
          <ArgumentInput key={inner.path} field={inner} />
        ))}
      </fieldset>
    );
  }
  const hint = [field.schema.description, HELP[field.control]].filter(Boolean).join(" ");
  return (
    <Field name={field.path} label={label} hint={hint} className="wrap-anywhere">
      {(control) => controlFor(field, control)}
    </Field>
  );
}

import type { ReactNode } from "react";
import { Field, Select } from "../../ui/form.tsx";
import { canChat, type ListedModel } from "./use-models.ts";

interface ModelSelectProps {
  name: string;
  label: string;
  hint?: string;
  models: ListedModel[];
  chosen: string | null | undefined;
  /** What choosing no model means, if that is allowed. */
  none?: string;
}

export function ModelSelect({ models, chosen, none, ...field }: ModelSelectProps): ReactNode {
  const offered = models.filter((model) => canChat(model) || model.entry.key === chosen);
  return (
    <Field {...field}>
      {(control) => (
        <Select defaultValue={chosen ?? ""} {...control}>
          {none && <option value="">{none}</option>}
          {offered.map(({ entry }) => (
            <option key={entry.key} value={entry.key}>
              {entry.name} ({entry.provider})
            </option>
          ))}
        </Select>
      )}
    </Field>
  );
}

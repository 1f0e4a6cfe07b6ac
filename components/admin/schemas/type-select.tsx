import type { ReactNode } from "react";
import { Select } from "../../ui/form.tsx";
import { type Outline, type OutlineType, TYPE_LABELS } from "./outline.ts";

interface TypeSelectProps {
  label: string;
  outline: Outline;
  onChange(changes: Partial<Outline>): void;
}

export function TypeSelect({ label, outline, onChange }: TypeSelectProps): ReactNode {
  return (
    <div className="w-36 shrink-0">
      <Select
        aria-label={label}
        value={outline.type}
        onChange={(event) => onChange({ type: event.target.value as OutlineType })}
      >
        {Object.entries(TYPE_LABELS).map(([type, text]) => (
          <option key={type} value={type}>
            {text}
          </option>
        ))}
        {outline.source?.type === "other" && <option value="other">Custom</option>}
      </Select>
    </div>
  );
}

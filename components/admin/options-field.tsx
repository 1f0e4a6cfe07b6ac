import type { ReactNode } from "react";
import { type Pairs, PairsField } from "./pairs-field.tsx";

export function OptionsField({ rows, onChange }: { rows: Pairs; onChange(rows: Pairs): void }): ReactNode {
  return (
    <PairsField
      name="providerOptions"
      label="Vendor options"
      noun="option"
      hint="Added to the vendor's request, such as top_p with 0.9. A dot nests, as in text.verbosity. Quote a number to send it as text."
      pairs={rows}
      onChange={onChange}
    />
  );
}

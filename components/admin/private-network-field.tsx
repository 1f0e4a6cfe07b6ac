import type { ReactNode } from "react";
import { Checkbox } from "../ui/choices.tsx";

export function PrivateNetworkField({
  checked = false,
  onChange,
}: {
  checked?: boolean;
  onChange(checked: boolean): void;
}): ReactNode {
  return (
    <Checkbox
      label="Allow private network"
      hint="Lets it reach this machine and internal addresses, which are otherwise refused."
      checked={checked}
      onChange={onChange}
    />
  );
}

import clsx from "clsx";
import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { Input } from "./form.tsx";

interface SearchInputProps {
  label: string;
  value: string;
  className?: string;
  onChange(value: string): void;
}

/** Narrows a list as it is typed in, so Enter must not submit a form around it. */
export function SearchInput({ label, value, className, onChange }: SearchInputProps): ReactNode {
  return (
    <div className={clsx("relative min-w-0", className)}>
      <Search aria-hidden className="pointer-events-none absolute top-2.5 left-3 size-4 text-muted" />
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        className="pl-9"
        value={value}
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
    </div>
  );
}

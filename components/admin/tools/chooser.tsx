"use client";

import { type ReactNode, useState } from "react";
import { Button } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/choices.tsx";
import { matchesSearch } from "../../ui/matches-search.ts";
import { Rows } from "../../ui/rows.tsx";
import { SearchInput } from "../../ui/search-input.tsx";

interface Option {
  id: string;
  label: string;
  description: string;
  /** Why it cannot be chosen. */
  problem?: string;
  end?: ReactNode;
}

interface ChooserProps {
  label: string;
  options: Option[];
  chosen: string[];
  onChange(chosen: string[]): void;
}

/** A list to tick from. What is ticked stays in sight whatever the filter, and so do its errors. */
export function Chooser({ label, options, chosen, onChange }: ChooserProps): ReactNode {
  const [filter, setFilter] = useState("");
  const shown = options.filter(
    (option) => chosen.includes(option.id) || matchesSearch(filter, [option.label, option.description]),
  );
  return (
    <>
      <div className="flex flex-wrap gap-2">
        <SearchInput label="Filter" className="flex-1 basis-32 sm:max-w-xs" value={filter} onChange={setFilter} />
        <Button onClick={() => onChange(shown.filter(({ problem }) => !problem).map(({ id }) => id))}>
          Select all
        </Button>
        <Button onClick={() => onChange([])}>Clear</Button>
      </div>
      <Rows label={label}>
        {shown.map(({ id, label: name, description, problem, end }) => (
          <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
            <div className="min-w-0 flex-1 basis-56">
              <Checkbox
                label={<span className="font-medium">{name}</span>}
                hint={description && <span className="line-clamp-2">{description}</span>}
                disabled={Boolean(problem)}
                checked={chosen.includes(id)}
                onChange={(checked) => onChange(checked ? [...chosen, id] : chosen.filter((other) => other !== id))}
              />
              {problem && <p className="wrap-anywhere mt-0.5 pl-6.5 text-[13px] text-warning">{problem}</p>}
            </div>
            {end && <div className="flex items-center gap-3 pl-6.5">{end}</div>}
          </li>
        ))}
        {shown.length === 0 && <li className="px-4 py-3 text-muted">Nothing matches the filter.</li>}
      </Rows>
    </>
  );
}

import clsx from "clsx";
import type { ReactNode } from "react";
import { DIMENSIONS, NONE } from "@/lib/costs/reports/dimensions.ts";
import { Button } from "../ui/button.tsx";
import { Input, Select } from "../ui/form.tsx";
import { DIMENSION_NAMES } from "./format.ts";
import { PRESETS } from "./ranges.ts";
import { useDashboard, type View } from "./use-view.ts";

const NO_FILTERS = Object.fromEntries(DIMENSIONS.map((name) => [name, undefined]));

/** Left to the browser while it is typed in: a half-typed date is not yet a range. */
function DayInput({ view, end }: { view: View; end: "from" | "to" }): ReactNode {
  const { from, to } = view.range;
  return (
    <Input
      type="date"
      aria-label={end === "from" ? "From" : "To"}
      min="1970-01-01"
      max="8999-12-31"
      ref={(input) => {
        if (input && input !== document.activeElement) input.value = view.range[end];
      }}
      onChange={({ target }) => {
        if (target.value && target.validity.valid) view.change({ range: undefined, from, to, [end]: target.value });
      }}
    />
  );
}

export function FilterBar({ view }: { view: View }): ReactNode {
  const { range, filters, dimensions, change } = view;
  // The choices are all that was used in the range, whatever is chosen now.
  const used = useDashboard(view.query(NO_FILTERS));
  return (
    <search aria-label="Filters" className="grid gap-2">
      <div className="grid grid-cols-2 items-center gap-2 sm:grid-cols-[repeat(3,minmax(0,10rem))_auto]">
        <Select
          aria-label="Range"
          className="max-sm:col-span-2"
          value={range.preset}
          onChange={({ target }) => change({ range: target.value, from: undefined, to: undefined })}
        >
          {!range.preset && <option value="">Custom range</option>}
          {PRESETS.map(({ key, name }) => (
            <option key={key} value={key}>
              {name}
            </option>
          ))}
        </Select>
        <DayInput view={view} end="from" />
        <DayInput view={view} end="to" />
        {Object.values(filters).some(Boolean) && (
          <Button variant="ghost" className="justify-self-start" onClick={() => change(NO_FILTERS)}>
            Clear filters
          </Button>
        )}
      </div>
      <div className="grid grid-cols-[repeat(auto-fit,minmax(8.5rem,1fr))] gap-2">
        {dimensions.map((dimension) => {
          const chosen = filters[dimension];
          const rows = used.data?.breakdowns[dimension].toSorted((a, b) => a.name.localeCompare(b.name)) ?? [];
          return (
            <Select
              key={dimension}
              aria-label={DIMENSION_NAMES[dimension]}
              className={clsx(chosen && "border-accent! bg-accent-wash!")}
              value={chosen ?? ""}
              onChange={({ target }) => change({ [dimension]: target.value })}
            >
              <option value="">All {dimension}s</option>
              {chosen && !rows.some(({ key }) => (key ?? NONE) === chosen) && (
                <option value={chosen}>{chosen === NONE ? `No ${dimension}` : chosen}</option>
              )}
              {rows.map(({ key, name, deleted }) => (
                <option key={key} value={key ?? NONE}>
                  {deleted ? `${name} (deleted)` : name}
                </option>
              ))}
            </Select>
          );
        })}
      </div>
    </search>
  );
}

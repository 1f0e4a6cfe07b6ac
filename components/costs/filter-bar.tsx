import clsx from "clsx";
import type { ReactNode } from "react";
import { DIMENSIONS, NONE } from "@/lib/costs/reports/dimensions.ts";
import { Checkbox } from "../ui/choices.tsx";
import { Filters, SET_FILTER } from "../ui/filters.tsx";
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

/** `unpriced` is given where calls can be narrowed to those with no price, and says whether they are. */
export function FilterBar({ view, unpriced }: { view: View; unpriced?: boolean }): ReactNode {
  const { range, filters, dimensions, change } = view;
  // The choices are all that was used in the range, whatever is chosen now.
  const used = useDashboard(view.query(NO_FILTERS));
  const presets = (
    <Select
      aria-label="Range"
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
  );
  return (
    <Filters
      lead={presets}
      count={[...Object.values(filters), unpriced].filter(Boolean).length}
      onClear={() => change({ ...NO_FILTERS, unpriced: undefined })}
    >
      <DayInput view={view} end="from" />
      <DayInput view={view} end="to" />
      {dimensions.map((dimension) => {
        const chosen = filters[dimension];
        const rows = used.data?.breakdowns[dimension].toSorted((a, b) => a.name.localeCompare(b.name)) ?? [];
        return (
          <Select
            key={dimension}
            aria-label={DIMENSION_NAMES[dimension]}
            className={clsx(chosen && SET_FILTER)}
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
      {unpriced !== undefined && (
        <div className="col-span-2 py-2">
          <Checkbox
            label="Only calls with an unknown price"
            checked={unpriced}
            onChange={(only) => change({ unpriced: only ? "true" : "" })}
          />
        </div>
      )}
    </Filters>
  );
}

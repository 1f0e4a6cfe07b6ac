import clsx from "clsx";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useId, useState } from "react";
import { NONE } from "@/lib/costs/reports/dimensions.ts";
import { STATUS_NAMES } from "@/lib/traces/terms.ts";
import { type Params, toQuery } from "../api/to-query.ts";
import { Filters, SET_FILTER } from "../ui/filters.tsx";
import { Input, Select } from "../ui/form.tsx";

type Choice = [value: string, label: string];

const SUBJECTS = { user: "User", group: "Group", agent: "Agent", model: "Model", provider: "Provider" };

export type Choices = Partial<Record<keyof typeof SUBJECTS, Choice[]>>;

const PURPOSES = ["Answer", "Delegation", "Planning", "Subtask", "Routing", "Summary", "Title", "Playground"];
const FILTERS = [...Object.keys(SUBJECTS), "purpose", "status", "rating", "from", "to"];
const LABEL = "text-muted text-xs";

function change(changes: Params): void {
  const query = toQuery({ ...Object.fromEntries(new URLSearchParams(location.search)), ...changes });
  history.replaceState(null, "", query ? `?${query}` : location.pathname);
}

interface FilterProps {
  name: string;
  label: string;
}

function ChoiceFilter(props: FilterProps & { choices?: Choice[]; unset?: string }): ReactNode {
  const { name, label, choices = [], unset = "Any" } = props;
  const id = useId();
  const value = useSearchParams().get(name) ?? "";
  // A link can name what has since been deleted, or what a member has no list of.
  const isListed = !value || choices.some(([key]) => key === value);
  const options: Choice[] = isListed ? choices : [...choices, [value, value === NONE ? "None" : value]];
  if (options.length === 0) return null;
  return (
    <div className="grid gap-1">
      <label htmlFor={id} className={LABEL}>
        {label}
      </label>
      <Select
        id={id}
        className={clsx(value && SET_FILTER)}
        value={value}
        onChange={(event) => change({ [name]: event.target.value })}
      >
        <option value="">{unset}</option>
        {options.map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </Select>
    </div>
  );
}

function DayFilter({ name, label }: FilterProps): ReactNode {
  const id = useId();
  const value = useSearchParams().get(name) ?? "";
  // The address follows a moment later, and writing its older value back would spoil a date being typed.
  const [typed, setTyped] = useState<string>();
  return (
    <div className="grid gap-1">
      <label htmlFor={id} className={LABEL}>
        {label}
      </label>
      <Input
        id={id}
        type="date"
        className={clsx(value && SET_FILTER)}
        value={typed ?? value}
        onBlur={() => setTyped(undefined)}
        onChange={({ target }) => {
          setTyped(target.value);
          if (!target.value.startsWith("0")) change({ [name]: target.value });
        }}
      />
    </div>
  );
}

export function RunFilters({ choices }: { choices: Choices }): ReactNode {
  const search = useSearchParams();
  const count = FILTERS.filter((name) => search.get(name)).length;
  return (
    <Filters count={count} onClear={() => change(Object.fromEntries(FILTERS.map((name) => [name, undefined])))}>
      {Object.entries(SUBJECTS).map(([name, label]) => (
        <ChoiceFilter key={name} name={name} label={label} choices={choices[name as keyof Choices]} />
      ))}
      <ChoiceFilter name="purpose" label="Purpose" choices={PURPOSES.map((text) => [text.toLowerCase(), text])} />
      <ChoiceFilter name="status" label="Status" choices={Object.entries(STATUS_NAMES)} />
      <ChoiceFilter name="rating" label="Rating" choices={Object.entries({ up: "Good", down: "Bad" })} />
      <DayFilter name="from" label="From" />
      <DayFilter name="to" label="To" />
      <ChoiceFilter name="sort" label="Order" unset="Newest first" choices={[["cost", "Dearest first"]]} />
    </Filters>
  );
}

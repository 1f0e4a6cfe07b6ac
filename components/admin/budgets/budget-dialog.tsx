import { type ReactNode, useState } from "react";
import type { Bodies, EntryView } from "@/lib/catalog/shapes.ts";
import { PERIODS } from "../../budgets/words.ts";
import { freeKey } from "../../connect/entry-key.ts";
import { useEntries, useSaveEntry, useSettings } from "../../data/entries.ts";
import { usePeople } from "../../data/people.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { Field, Form, FormError, Select, TextField } from "../../ui/form.tsx";

type Budget = Bodies["budgets"];

const TARGETS = {
  org: { label: "The organisation", hint: "All spending together." },
  group: { label: "A group", hint: "Shared by its members." },
  each: { label: "Each member", hint: "Everyone gets this much, admins included." },
  user: { label: "One person", hint: "Replaces each member's budget of the same period." },
  agent: { label: "An agent", hint: "Its own calls, whoever uses it." },
};
type Target = keyof typeof TARGETS;

const SUBJECT_LABELS: Partial<Record<Target, string>> = { group: "Group", user: "Person", agent: "Agent" };

function useSubjects(target: Target): { value: string; name: string; detail?: string }[] {
  const entries = useEntries(target === "agent" ? "agents" : "groups").data ?? [];
  const people = usePeople().data ?? [];
  if (target === "user") return people.map(({ id, name, email }) => ({ value: id, name, detail: email }));
  return SUBJECT_LABELS[target] ? entries.map(({ key, name }) => ({ value: key, name })) : [];
}

function targetOf(budget: Budget | undefined): Target {
  return budget?.scope === "user" && !budget.subject ? "each" : (budget?.scope ?? "org");
}

export function BudgetDialog({ budget, onClose }: { budget?: EntryView<"budgets">; onClose(): void }): ReactNode {
  const taken = useEntries("budgets").data?.map(({ key }) => key) ?? [];
  const timeZone = useSettings().data?.timeZone ?? "UTC";
  const [version] = useState(budget?.version ?? 0);
  const [target, setTarget] = useState(targetOf(budget));
  const [picked, setPicked] = useState(budget?.subject ?? "");
  const subjects = useSubjects(target);
  const subjectLabel = SUBJECT_LABELS[target];
  const save = useSaveEntry("budgets");

  function submit({ period: chosen, limitUsd = "" }: Record<string, string>): void {
    const period = chosen as Budget["period"];
    const name = subjects.find(({ value }) => value === picked)?.name ?? (target === "each" ? "member" : target);
    save.mutate(
      {
        key: budget?.key ?? freeKey(`${name.slice(0, 40)} ${PERIODS[period]}`, taken),
        version,
        scope: target === "each" ? "user" : target,
        // An empty choice is sent as it is: leaving it out would make one person's budget everyone's.
        subject: subjectLabel ? picked : undefined,
        period,
        limitUsd: limitUsd.trim().replace(/^\$/, ""),
      },
      { onSuccess: onClose },
    );
  }

  function changeTarget(chosen: Target): void {
    setTarget(chosen);
    setPicked("");
  }

  return (
    <Dialog title={budget ? "Edit budget" : "New budget"} onClose={onClose}>
      <Form onSubmit={submit} error={save.error} className="grid gap-4">
        <Field name="scope" label="Applies to" hint={TARGETS[target].hint}>
          {(control) => (
            <Select {...control} value={target} onChange={(event) => changeTarget(event.target.value as Target)}>
              {Object.entries(TARGETS).map(([value, { label }]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </Select>
          )}
        </Field>
        {subjectLabel && (
          <Field name="subject" label={subjectLabel}>
            {(control) => (
              <Select {...control} value={picked} onChange={(event) => setPicked(event.target.value)}>
                <option value="">{subjects.length > 0 ? "Choose…" : "There are none yet"}</option>
                {subjects.map(({ value, name, detail }) => (
                  <option key={value} value={value}>
                    {detail ? `${name} (${detail})` : name}
                  </option>
                ))}
              </Select>
            )}
          </Field>
        )}
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField
            name="limitUsd"
            label="Limit in US dollars"
            inputMode="decimal"
            autoComplete="off"
            defaultValue={budget?.limitUsd}
          />
          <Field name="period" label="Period" hint={`Resets at midnight, ${timeZone}.`}>
            {(control) => (
              <Select {...control} defaultValue={budget?.period ?? "month"}>
                <option value="day">Day</option>
                <option value="week">Week, from Monday</option>
                <option value="month">Month</option>
              </Select>
            )}
          </Field>
        </div>
        <FormError fields={["subject", "limitUsd"]} />
        <DialogButtons action={budget ? "Save" : "Create budget"} busy={save.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

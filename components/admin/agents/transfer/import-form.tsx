import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { ImportPreview } from "@/lib/catalog/transfer/shapes.ts";
import { api } from "../../../api/client.ts";
import { useChange } from "../../../data/entries.ts";
import { Button } from "../../../ui/button.tsx";
import { Checkbox } from "../../../ui/choices.tsx";
import { Field, Form, FormError, Select, TextField } from "../../../ui/form.tsx";
import { Notice } from "../../../ui/notice.tsx";
import { toast } from "../../../ui/toast.tsx";
import { useAgentOptions } from "../common/agent.ts";
import { modelChoices } from "../common/model-choices.ts";
import { ImportEntries } from "./import-entries.tsx";

export function ImportForm({ file, first, onDone }: { file: string; first: ImportPreview; onDone(): void }): ReactNode {
  const choices = modelChoices(useAgentOptions().data ?? { models: [] });
  const [preview, setPreview] = useState(first);
  const [models, setModels] = useState<Record<string, string>>({});
  const [accepted, setAccepted] = useState<string[]>([]);
  const { entries, missingModels, secrets, warnings, problems, revision } = preview;
  const acceptWarnings = warnings.every((warning) => accepted.includes(warning));
  const count = entries.filter(({ status }) => status === "new" || status === "changed").length;

  const refresh = useMutation({
    mutationFn: (chosen: typeof models) => api.post("/agent-import-previews", { body: { file, models: chosen } }),
    onError: (error) => toast(error.message),
  });
  const importing = useChange(async (values: Record<string, string>): Promise<void> => {
    const entered = Object.fromEntries(secrets.map(({ id }) => [id, values[`secrets.${id}`] ?? ""]));
    await api.post("/agent-imports", { body: { file, models, secrets: entered, acceptWarnings, revision } });
    toast(`Imported ${count} ${count === 1 ? "change" : "changes"}.`);
    onDone();
  });

  function previewWith(chosen: typeof models): void {
    setModels(chosen);
    refresh.mutate(chosen, { onSuccess: setPreview });
  }

  return (
    <Form
      error={importing.error}
      onSubmit={(values) => importing.mutate(values, { onError: () => previewWith(models) })}
      className="grid grid-cols-1 gap-4"
    >
      <ImportEntries entries={entries} />
      {problems.map((problem) => (
        <Notice key={problem} tone="danger">
          {problem}
        </Notice>
      ))}
      {missingModels.map((key) => (
        <Field
          key={key}
          name={`models.${key}`}
          label={`Model in place of "${key}"`}
          hint="This workspace has no enabled model with that key."
        >
          {(control) => (
            <Select
              {...control}
              defaultValue=""
              onChange={({ target }) => previewWith({ ...models, [key]: target.value })}
            >
              <option value="" disabled>
                Choose a model
              </option>
              {choices.map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </Select>
          )}
        </Field>
      ))}
      {secrets.map(({ id, label, reason }) => (
        <TextField
          key={id}
          name={`secrets.${id}`}
          label={label}
          hint={reason}
          type="password"
          autoComplete="new-password"
        />
      ))}
      {warnings.length > 0 && (
        <Notice tone="warning">
          <ul className="mb-2 grid gap-1">
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
          <Checkbox
            label="Allow this wider access"
            checked={acceptWarnings}
            onChange={(checked) => setAccepted(checked ? warnings : [])}
          />
        </Notice>
      )}
      <FormError fields={["models", "secrets"]} />
      {count === 0 && <Notice>The workspace already has everything in this file.</Notice>}
      <Button
        type="submit"
        variant="primary"
        className="justify-self-end"
        busy={importing.isPending}
        disabled={count === 0 || problems.length > 0 || !acceptWarnings || refresh.isPending}
      >
        Import
      </Button>
    </Form>
  );
}

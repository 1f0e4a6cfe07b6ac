"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { LANGUAGES, type Language } from "@/lib/catalog/languages.ts";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { freeKey } from "../../connect/entry-key.ts";
import { useEntries, useSaveEntry } from "../../data/entries.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { Field, Form, FormError, Select, TextField } from "../../ui/form.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { Checklist } from "../checklist.tsx";
import { useGroupChoices } from "../groups.tsx";
import { canChat, useModels } from "../models/use-models.ts";
import { BASES } from "./queries.ts";

function EmbeddingField({ chosen }: { chosen?: string }): ReactNode {
  const [value, setValue] = useState(chosen ?? "");
  return (
    <>
      {/* Saving before the models have loaded must keep the choice. */}
      <input type="hidden" name="embeddingModel" value={value} />
      <Loaded query={useModels()}>
        {(models) => (
          <Field
            name="embeddingModel"
            label="Embedding model"
            hint="Also finds passages by meaning. A change embeds every document again, at the model's price."
          >
            {({ name: _, ...control }) => (
              <Select {...control} value={value} onChange={({ target }) => setValue(target.value)}>
                <option value="">None: match words only</option>
                {models
                  .filter((model) => model.known && model.entry.enabled !== false && !canChat(model))
                  .map(({ entry }) => (
                    <option key={entry.key} value={entry.key}>
                      {entry.name} ({entry.provider})
                    </option>
                  ))}
              </Select>
            )}
          </Field>
        )}
      </Loaded>
    </>
  );
}

export function BaseDialog({ base, onClose }: { base?: EntryView<"knowledge">; onClose(): void }): ReactNode {
  const router = useRouter();
  const taken = useEntries("knowledge").data?.map(({ key }) => key) ?? [];
  const groupChoices = useGroupChoices();
  const [version] = useState(base?.version ?? 0);
  const [groups, setGroups] = useState(base?.groups ?? []);
  const save = useSaveEntry("knowledge");
  const submit = ({ name = "", description, embeddingModel, language }: Record<string, string>): void => {
    const key = base?.key ?? freeKey(name, taken, "base");
    const optional = { description: description || undefined, embeddingModel: embeddingModel || undefined };
    save.mutate(
      { key, version, name, groups, language: language as Language, ...optional },
      { onSuccess: () => (base ? onClose() : router.push(`${BASES.href}/${key}`)) },
    );
  };
  return (
    <Dialog title={base ? `Edit ${base.name}` : "New knowledge base"} onClose={onClose}>
      <Form onSubmit={submit} error={save.error} className="grid gap-4">
        <TextField name="name" label="Name" defaultValue={base?.name} autoComplete="off" />
        <TextField
          name="description"
          label="Description"
          hint="Optional. It tells agents when to search here."
          defaultValue={base?.description}
          autoComplete="off"
        />
        <Field name="language" label="Language" hint="Lets a word match its other forms.">
          {(control) => (
            <Select {...control} defaultValue={base?.language}>
              {LANGUAGES.map((language) => (
                <option key={language} value={language}>
                  {language === "simple" ? "Other: exact words" : language.charAt(0).toUpperCase() + language.slice(1)}
                </option>
              ))}
            </Select>
          )}
        </Field>
        <EmbeddingField chosen={base?.embeddingModel} />
        <Checklist
          name="groups"
          label="Groups"
          hint={
            groups.length > 0 ? "Only these groups and admins can read it." : "With none chosen, everyone can read it."
          }
          {...groupChoices}
          chosen={groups}
          onChange={setGroups}
        />
        <FormError fields={["name", "description", "language", "embeddingModel", "groups"]} />
        <DialogButtons action={base ? "Save" : "Create"} busy={save.isPending} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

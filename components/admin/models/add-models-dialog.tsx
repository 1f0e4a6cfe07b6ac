"use client";

import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { EntryView } from "@/lib/catalog/shapes.ts";
import { api } from "../../api/client.ts";
import { freeKey } from "../../connect/entry-key.ts";
import { choiceFields, choiceIssues, type ModelChoice, typedPrice } from "../../connect/model-choice.ts";
import { ModelChooser } from "../../connect/model-chooser.tsx";
import { testProvider } from "../../connect/provider-draft.ts";
import { Spinner } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { Form, FormError } from "../../ui/form.tsx";
import { Notice } from "../../ui/notice.tsx";
import { refuseFields } from "../../ui/refuse-fields.ts";
import { type ListedModel, useModels } from "./use-models.ts";

/** Skips those that are there already, so that a retry finishes the list without doubling it. */
async function addModels(provider: string, chosen: ModelChoice[], current?: ListedModel): Promise<void> {
  const { data: existing } = await api.get("/models");
  // A default that is merely the first model would pass to a stored one, since those come first.
  if (current && current.entry.source !== "stored")
    await api.patch("/settings", { body: { defaultModel: current.entry.key } });
  for (const choice of chosen) {
    const { name } = choice;
    if (existing.some((model) => model.provider === provider && model.name === name)) continue;
    const key = freeKey(
      name,
      existing.map((model) => model.key),
    );
    existing.push(
      await api.put("/models/{key}", {
        params: { key },
        body: { provider, name, price: typedPrice(choice), version: 0 },
      }),
    );
  }
}

export function AddModelsDialog({
  provider,
  onClose,
}: {
  provider: EntryView<"providers">;
  onClose(): void;
}): ReactNode {
  const { key, kind, baseUrl, apiKey, options } = provider;
  const client = useQueryClient();
  const { data: models = [] } = useModels();
  const [present] = useState(() => models.flatMap(({ entry }) => (entry.provider === key ? entry.name : [])));
  const [chosen, setChosen] = useState<ModelChoice[]>([]);
  const listing = useQuery({
    queryKey: ["vendor-models", key],
    queryFn: () => testProvider({ kind, baseUrl, apiKey, options }, key),
    staleTime: "static",
    gcTime: 0,
    retry: false,
  });
  const save = useMutation({
    async mutationFn() {
      refuseFields(choiceIssues(chosen));
      await addModels(
        key,
        chosen,
        models.find(({ known }) => known?.isDefault),
      );
    },
    onSuccess: onClose,
    // Some may have been added before one failed.
    onSettled: () => void client.invalidateQueries({ queryKey: ["catalog"] }),
  });
  return (
    <Dialog
      wide
      title={`Add models to ${key}`}
      description={present.length > 0 && `Added already: ${present.join(", ")}.`}
      onClose={onClose}
    >
      {listing.isPending ? (
        <p role="status" className="flex items-center gap-2 py-6 text-muted">
          <Spinner /> Asking for its models…
        </p>
      ) : (
        <Form onSubmit={() => save.mutate()} error={save.error} className="grid gap-4">
          {listing.error && <Notice tone="warning">Its models could not be listed. {listing.error.message}</Notice>}
          <ModelChooser
            listed={listing.data?.filter(({ name }) => !present.includes(name)) ?? []}
            chosen={chosen}
            onChange={(changed) => {
              setChosen(changed);
              if (save.isError) save.reset();
            }}
          />
          <FormError fields={choiceFields(chosen)} />
          <DialogButtons action="Save" busy={save.isPending} onCancel={onClose} />
        </Form>
      )}
    </Dialog>
  );
}

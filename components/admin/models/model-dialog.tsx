"use client";

import { type ReactNode, useState } from "react";
import { mapValues } from "@/lib/core/json.ts";
import { api } from "../../api.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Form, FormError, TextField } from "../../ui/form.tsx";
import { useChange } from "../entries.ts";
import { Section } from "../page.tsx";
import { PairsField } from "../pairs-field.tsx";
import { CapabilityFields } from "./capability-fields.tsx";
import { amountText, optionPairs, ownPrice, type TypedPrices, typedOptions, typedTokens } from "./model-form-values.ts";
import { PriceFields } from "./price-fields.tsx";
import type { ListedModel } from "./use-models.ts";

export function ModelDialog({ entry: latest, known, onClose }: Required<ListedModel> & { onClose(): void }): ReactNode {
  const [entry] = useState(latest);
  const [prices, setPrices] = useState<TypedPrices>(() =>
    mapValues<number | string, string>(entry.price ?? {}, amountText),
  );
  const [capabilities, setCapabilities] = useState(entry.capabilities);
  const [options, setOptions] = useState(() => optionPairs(entry.providerOptions));
  const save = useChange(async (values: Record<string, string>) => {
    await api.put(`/models/${entry.key}`, {
      ...entry,
      price: ownPrice(prices, known.price),
      contextWindow: typedTokens("contextWindow", values.contextWindow),
      maxOutputTokens: typedTokens("maxOutputTokens", values.maxOutputTokens),
      capabilities,
      providerOptions: typedOptions(options),
    });
    onClose();
  });
  return (
    <Dialog
      wide
      title={`Edit ${entry.name}`}
      description={`Agents and the API know it as ${entry.key}.`}
      onClose={onClose}
    >
      <Form onSubmit={save.mutate} error={save.error} className="grid gap-6">
        <PriceFields typed={prices} known={known.price} onChange={setPrices} />
        <Section title="Limits" description="In tokens.">
          <div className="grid grid-cols-2 gap-4">
            <TextField
              name="contextWindow"
              label="Context window"
              inputMode="numeric"
              autoComplete="off"
              placeholder={String(known.contextWindow ?? "Unknown")}
              defaultValue={entry.contextWindow}
            />
            <TextField
              name="maxOutputTokens"
              label="Output limit"
              inputMode="numeric"
              autoComplete="off"
              placeholder="Not set"
              defaultValue={entry.maxOutputTokens}
            />
          </div>
        </Section>
        <CapabilityFields overrides={capabilities ?? {}} known={known.capabilities} onChange={setCapabilities} />
        <PairsField
          name="providerOptions"
          label="Provider options"
          noun="option"
          hint="Added to each request to the vendor. A value is text, a number, true, false or JSON."
          pairs={options}
          onChange={setOptions}
        />
        <FormError fields={["price", "contextWindow", "maxOutputTokens", "providerOptions"]} />
        <Button type="submit" variant="primary" busy={save.isPending} className="justify-self-end">
          Save
        </Button>
      </Form>
    </Dialog>
  );
}

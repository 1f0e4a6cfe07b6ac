import type { Settings } from "@/lib/catalog/settings-shapes.ts";
import type { EntryView, Kind } from "@/lib/catalog/shapes.ts";
import { api } from "../api/client.ts";
import { ApiError } from "../api/request.ts";
import { listEntries } from "../data/entries.ts";
import { freeKey } from "./entry-key.ts";
import { type ModelChoice, typedPrice } from "./model-choice.ts";
import { type ProviderDraft, providerBody } from "./provider-draft.ts";

export interface Connection {
  draft: ProviderDraft;
  models: ModelChoice[];
  /** Given the key of each chosen model by its name. */
  settings(keys: Map<string, string>): Settings;
}

/** What one attempt leaves for the next, so that a retry finishes the same entries instead of adding more. */
export interface Progress {
  providerKey?: string;
}

async function list<K extends Kind>(kind: K): Promise<EntryView<K>[]> {
  return listEntries(kind);
}

async function saveProvider(draft: ProviderDraft, progress: Progress): Promise<string> {
  const body = providerBody(draft);
  const providers = await list("providers");
  const own = providers.find(({ key, baseUrl }) => key === progress.providerKey && baseUrl === body.baseUrl);
  const taken = providers.map(({ key }) => key);
  const key = own?.key ?? freeKey(draft.preset, taken);
  // Noted first, since a request may succeed although its answer is lost.
  progress.providerKey = key;
  await api
    .put("/providers/{key}", { params: { key }, body: { ...body, version: own?.version ?? 0 } })
    .catch((error: unknown) => {
      if (error instanceof ApiError && error.code === "conflict") progress.providerKey = undefined;
      throw error;
    });
  return key;
}

/** Adds a provider and its models. Each write names the version that it expects, so none replaces another's entry. */
export async function saveConnection({ draft, models, settings }: Connection, progress: Progress): Promise<void> {
  const provider = await saveProvider(draft, progress);
  const existing = await list("models");
  const savedBefore = existing.filter((model) => model.provider === provider);
  const keys = new Map<string, string>();
  for (const choice of models) {
    const { name } = choice;
    const own = savedBefore.find((model) => model.name === name);
    const key = own?.key ?? freeKey(name, [...existing.map((model) => model.key), ...keys.values()]);
    await api.put("/models/{key}", {
      params: { key },
      body: { provider, name, price: typedPrice(choice), version: own?.version ?? 0 },
    });
    keys.set(name, key);
  }
  await api.patch("/settings", { body: settings(keys) });
  for (const { key, name } of savedBefore) if (!keys.has(name)) await api.delete("/models/{key}", { params: { key } });
}

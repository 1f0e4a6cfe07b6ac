import { DEFAULT_KEY } from "../core/keys.ts";
import type { ModelFacts } from "../providers/vendors/model-facts.ts";
import { loadCatalog } from "./catalog.ts";
import { actualModelKey, factsOf } from "./resolve.ts";

export interface KnownFacts extends ModelFacts {
  key: string;
  /** `default` stands for this model now, whether by the setting or for want of one. */
  isDefault: boolean;
}

/** What would hold for each model without the admin's overrides. A model whose provider is gone is left out. */
export async function listKnownFacts(): Promise<KnownFacts[]> {
  const catalog = await loadCatalog();
  const defaultKey = actualModelKey(catalog, DEFAULT_KEY);
  return [...catalog.models.values()]
    .filter(({ body }) => catalog.providers.has(body.provider))
    .map(({ key, body: { provider, name } }) => ({
      key,
      isDefault: key === defaultKey,
      ...factsOf(catalog, { provider, name }),
    }));
}

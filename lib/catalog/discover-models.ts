import { SwitchboardError } from "../core/errors.ts";
import { runtime } from "../db/runtime.ts";
import { isProviderError } from "../providers/provider-error.ts";
import { createProvider } from "../providers/vendors/create-provider.ts";
import { type ModelFacts, modelFacts } from "../providers/vendors/model-facts.ts";
import { presetOf } from "../providers/vendors/presets.ts";
import { loadCatalog } from "./catalog.ts";
import { unmask } from "./entry-secrets.ts";
import type { Bodies } from "./shapes.ts";

const TIMEOUT_MS = 15_000;

export interface DiscoveredModel extends ModelFacts {
  name: string;
}

/** Tests a provider, saved or not, by asking for its models. `key` names the entry that masked secrets come from. */
export async function discoverModels(draft: Bodies["providers"], key?: string): Promise<DiscoveredModel[]> {
  const stored = key ? (await loadCatalog()).providers.get(key) : undefined;
  const provider = createProvider(unmask("providers", draft, stored, runtime().secret));
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const names = (await provider.listModels?.(signal)) ?? [];
    return [...new Set(names)].sort().map((name) => ({ name, ...modelFacts(presetOf(draft), name) }));
  } catch (error) {
    if (!isProviderError(error)) throw error;
    const message = signal.aborted ? `The server did not answer within ${TIMEOUT_MS / 1000} seconds.` : error.message;
    throw new SwitchboardError("connection_failed", message);
  }
}

import { invalid } from "../core/errors.ts";
import { type Catalog, entriesOf, NOUNS } from "./catalog.ts";
import { BUILT_IN_TOOLS } from "./given-entries.ts";
import { ALL, type Bodies, DEFAULT_KEY, KINDS, type Kind, type Settings } from "./shapes.ts";

/** A field that names another entry. */
export interface Reference {
  field: string;
  kind: Kind;
  key: string;
}

function refer(field: string, kind: Kind, keys: string | string[] | null | undefined): Reference[] {
  return [keys ?? []].flat().map((key) => ({ field, kind, key }));
}

const REFERENCES: { [K in Kind]: (body: Bodies[K]) => Reference[] } = {
  providers: () => [],
  tools: () => [],
  schemas: () => [],
  models: (model) => refer("provider", "providers", model.provider),
  agents: (agent) => [
    ...refer("model", "models", agent.model),
    ...refer("allowedModels", "models", agent.allowedModels),
    ...refer("fallbackModels", "models", agent.fallbackModels),
    ...refer("schema", "schemas", agent.schema),
    ...refer("tools", "tools", agent.tools),
  ],
};

export function referencesOf<K extends Kind>(kind: K, body: Bodies[K]): Reference[] {
  return REFERENCES[kind](body);
}

export function referencesOfSettings({ defaultModel, titleModel }: Settings): Reference[] {
  return [...refer("defaultModel", "models", defaultModel), ...refer("titleModel", "models", titleModel)];
}

function exists(catalog: Catalog, { kind, key }: Reference): boolean {
  if (key === ALL || catalog[kind].has(key)) return true;
  return (kind === "models" && key === DEFAULT_KEY) || (kind === "tools" && BUILT_IN_TOOLS.has(key));
}

export function checkReferences(catalog: Catalog, references: Reference[]): void {
  const missing = references.filter((reference) => !exists(catalog, reference));
  if (missing.length === 0) return;
  throw invalid(
    missing.map(({ field, kind, key }) => ({ path: field, message: `There is no ${NOUNS[kind]} "${key}".` })),
  );
}

/** What names this entry, in words, as in `the agent "billing"`. */
export function usersOf(catalog: Catalog, kind: Kind, key: string): string[] {
  const namesIt = (reference: Reference): boolean => reference.kind === kind && reference.key === key;
  const entries = KINDS.flatMap((userKind) =>
    [...entriesOf(catalog, userKind).values()]
      .filter((entry) => referencesOf(userKind, entry.body).some(namesIt))
      .map((entry) => `the ${NOUNS[userKind]} "${entry.key}"`),
  );
  const settings = referencesOfSettings(catalog.settings).filter(namesIt);
  return [...entries, ...settings.map(({ field }) => `the setting ${field}`)];
}

import { invalid } from "../core/errors.ts";
import { type Catalog, entriesOf, NOUNS } from "./catalog.ts";
import { BUILT_IN_TOOLS } from "./given-entries.ts";
import { ALL, AUTO_KEY, DEFAULT_KEY } from "./keys.ts";
import type { Settings } from "./settings-shapes.ts";
import { type Bodies, KINDS, type Kind } from "./shapes.ts";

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
  "mcp-servers": () => [],
  tools: (tool) => (tool.kind === "mcp" ? refer("server", "mcp-servers", tool.server) : []),
  schemas: () => [],
  groups: () => [],
  sso: () => [],
  budgets: ({ scope, subject }) =>
    scope === "group" || scope === "agent" ? refer("subject", `${scope}s`, subject) : [],
  models: (model) => refer("provider", "providers", model.provider),
  knowledge: (base) => [
    ...refer("embeddingModel", "models", base.embeddingModel),
    ...refer("groups", "groups", base.groups),
  ],
  agents: (agent) => [
    ...refer("model", "models", agent.model === AUTO_KEY ? [] : agent.model),
    ...refer("allowedModels", "models", agent.allowedModels),
    ...refer("fallbackModels", "models", agent.fallbackModels),
    ...refer("schema", "schemas", agent.schema),
    ...refer("groups", "groups", agent.groups),
    ...refer("delegates", "agents", agent.delegates),
    ...refer("tools", "tools", agent.tools),
    ...refer("knowledge", "knowledge", agent.knowledge),
  ],
};

export function referencesOf<K extends Kind>(kind: K, body: Bodies[K]): Reference[] {
  return REFERENCES[kind](body);
}

export function referencesOfSettings({ defaultModel, routingModel, titleModel }: Settings): Reference[] {
  return [
    ...refer("defaultModel", "models", defaultModel),
    ...refer("routingModel", "models", routingModel),
    ...refer("titleModel", "models", titleModel),
  ];
}

export function exists(catalog: Catalog, { kind, key }: Reference): boolean {
  // A group or a delegate may be named before it exists: that opens nothing, and lets two agents name each other.
  if (key === ALL || kind === "groups" || kind === "agents" || catalog[kind].has(key)) return true;
  return (kind === "models" && key === DEFAULT_KEY) || (kind === "tools" && BUILT_IN_TOOLS.has(key));
}

export function checkReferences(catalog: Catalog, references: Reference[]): void {
  const missing = references.filter((reference) => !exists(catalog, reference));
  if (missing.length === 0) return;
  throw invalid(
    missing.map(({ field, kind, key }) => ({ path: field, message: `There is no ${NOUNS[kind]} "${key}".` })),
  );
}

/** For each entry of a kind, what names it, in words, as in `the agent "billing"`. */
export function usersByKey(catalog: Catalog, kind: Kind): Map<string, Set<string>> {
  const users = new Map<string, Set<string>>();
  const note = (user: string, reference: Reference): void => {
    if (reference.kind === kind) users.set(reference.key, (users.get(reference.key) ?? new Set<string>()).add(user));
  };
  for (const userKind of KINDS) {
    for (const { key, body } of entriesOf(catalog, userKind).values()) {
      for (const reference of referencesOf(userKind, body)) note(`the ${NOUNS[userKind]} "${key}"`, reference);
    }
  }
  for (const reference of referencesOfSettings(catalog.settings)) note(`the setting ${reference.field}`, reference);
  return users;
}

export function usersOf(catalog: Catalog, kind: Kind, key: string): string[] {
  return [...(usersByKey(catalog, kind).get(key) ?? [])];
}

// Turns catalog entries into the objects that the loop works with.

import type { ModelChoice } from "../agents/routing/choose-model.ts";
import { chooseModel } from "../agents/routing/choose-model.ts";
import { SwitchboardError } from "../core/errors.ts";
import { ALL, DEFAULT_KEY } from "../core/keys.ts";
import { runtime } from "../db/runtime.ts";
import { demoModel } from "../providers/demo/index.ts";
import { lessonsOf } from "../providers/lessons.ts";
import type { ModelKind } from "../providers/listings/model-kinds.ts";
import type { Model, Provider } from "../providers/provider.ts";
import { createSearchService } from "../providers/search/index.ts";
import type { SearchService } from "../providers/search/search-service.ts";
import { createProvider, providerFor } from "../providers/vendors/create-provider.ts";
import { mcpTool } from "../tools/mcp/mcp-tool.ts";
import type { RunnableTool } from "../tools/tool.ts";
import { type Catalog, type Entry, requireEntry } from "./catalog.ts";
import { connectedTool } from "./connected-tool.ts";
import { unmask } from "./entry-secrets.ts";
import { factsOf } from "./facts-of.ts";
import { givenSchema } from "./given-schemas.ts";
import { builtInTools } from "./hooks.ts";
import { rememberLessons } from "./keep-lessons.ts";
import { lessonsOfModel, ownFacts } from "./lessons.ts";
import { connectionTo } from "./mcp-connections.ts";
import { SEARCH_KEY } from "./search-shape.ts";
import type { Bodies, Kind } from "./shapes.ts";

/** Builds once per entry. A changed catalog has new entries, so nothing built is ever stale. */
function oncePerEntry<K extends Kind, Built, Rest extends unknown[] = []>(
  build: (entry: Entry<K>, ...rest: Rest) => Built,
): typeof build {
  const built = new WeakMap<Entry<K>, Built>();
  return (entry, ...rest) => built.get(entry) ?? (built.set(entry, build(entry, ...rest)).get(entry) as Built);
}

const providerOf = oncePerEntry<"providers", Provider>((entry) =>
  createProvider(unmask("providers", entry.body, entry, runtime().secret)),
);

/** `stored` is the entry that the body's masked secrets come from. */
export function buildTool(
  catalog: Catalog,
  key: string,
  body: Bodies["tools"],
  stored: Entry<"tools"> | undefined,
): RunnableTool {
  const tool = unmask("tools", body, stored, runtime().secret);
  const parameters = givenSchema({ type: "object", ...tool.parameters });
  return tool.kind === "http"
    ? connectedTool(catalog, key, tool, parameters)
    : { ...mcpTool(key, tool, parameters, (userId) => connectionTo(tool.server, userId)), service: tool.server };
}

const toolOf = oncePerEntry<"tools", RunnableTool, [Catalog]>((entry, catalog) =>
  buildTool(catalog, entry.key, entry.body, entry),
);

function firstChatModel(catalog: Catalog): string | undefined {
  const kindOf = ({ body }: Entry<"models">): ModelKind =>
    catalog.providers.has(body.provider) ? factsOf(catalog, body).kind : "chat";
  const models = [...catalog.models.values()].filter((model) => kindOf(model) !== "embedding");
  const enabled = models.filter(({ body }) => body.enabled !== false);
  // A kind may be a guess from the name, so a model of another kind still comes before the demo.
  return (enabled.find((model) => kindOf(model) === "chat") ?? enabled[0] ?? models[0])?.key;
}

/** Replaces `default` with the model that it stands for now. That is the demo only while there is no model at all. */
export function actualModelKey(catalog: Catalog, key: string): string {
  if (key !== DEFAULT_KEY || catalog.models.has(key)) return key;
  return catalog.settings.defaultModel ?? firstChatModel(catalog) ?? demoModel.key;
}

/** The enabled chat models among `keys`, or among all models when there are no keys. */
export function chatModelKeys(catalog: Catalog, keys: readonly string[] = []): string[] {
  const wanted = keys.length > 0 ? keys.map((key) => actualModelKey(catalog, key)) : catalog.models.keys();
  return [...new Set(wanted)].filter((key) => {
    const model = catalog.models.get(key)?.body;
    if (!model || model.enabled === false || !catalog.providers.has(model.provider)) return false;
    return factsOf(catalog, model).kind === "chat";
  });
}

export function isDemoModel(catalog: Catalog, key: string): boolean {
  return actualModelKey(catalog, key) === demoModel.key && firstChatModel(catalog) === undefined;
}

export function resolveModel(catalog: Catalog, key: string): Model {
  if (isDemoModel(catalog, key)) return demoModel;
  const { key: actualKey, body: model } = requireEntry(catalog, "models", actualModelKey(catalog, key));
  if (model.enabled === false)
    throw new SwitchboardError("conflict", `The model "${actualKey}" is disabled. Choose another.`);
  const provider = requireEntry(catalog, "providers", model.provider);
  const { kind, sources, deprecation, maxOutputTokens: longestOutput, ...facts } = factsOf(catalog, model);
  return {
    key: actualKey,
    name: model.name,
    providerKey: provider.key,
    provider: provider.live?.model(model.name).provider ?? providerFor(providerOf(provider), model.name),
    ...facts,
    longestOutput,
    own: ownFacts(catalog, model),
    lessons: lessonsOf(lessonsOfModel(catalog, model)),
    remember: (taught) => rememberLessons(provider, model.name, taught),
    providerOptions: model.providerOptions,
    maxOutputTokens: model.maxOutputTokens,
    timeoutMs: provider.body.options?.timeoutMs,
  };
}

/**
 * A tool deleted since the run began is left out, and a call to it then fails as unknown.
 * "*" is every tool but the built-in ones for files, code and the web, which an agent must name.
 */
export function resolveTools(catalog: Catalog, keys: readonly string[]): RunnableTool[] {
  const wanted = keys.includes(ALL) ? [...builtInTools().keys(), ...catalog.tools.keys()] : [...new Set(keys)];
  return wanted.flatMap((key) => {
    const entry = catalog.tools.get(key);
    return entry ? (entry.live ?? toolOf(entry, catalog)) : (builtInTools().get(key) ?? []);
  });
}

/** A model that has been deleted or disabled since the run was planned is left out. */
export function chooseAmong(catalog: Catalog, keys: string[], request: Parameters<typeof chooseModel>[1]): ModelChoice {
  const models = chatModelKeys(catalog, keys).map((key) => resolveModel(catalog, key));
  return chooseModel(models, request);
}

/** None when the admin has chosen no service, or the vendors' own search. */
export function resolveSearchService(catalog: Catalog): SearchService | undefined {
  const entry = catalog["search-services"].get(SEARCH_KEY);
  if (!entry || entry.body.kind === "vendor") return undefined;
  return createSearchService({
    ...unmask("search-services", entry.body, entry, runtime().secret),
    kind: entry.body.kind,
  });
}

import { invalidField } from "../core/errors.ts";
import { AUTO_KEY, DEFAULT_KEY } from "../core/keys.ts";
import type { Transaction } from "../db/client.ts";
import type { Catalog } from "./catalog.ts";
import { checkConnection, checkHttpTool } from "./check-http.ts";
import { checkProviderEntry } from "./check-provider-entry.ts";
import { factsOf } from "./facts-of.ts";
import { builtInTools } from "./hooks.ts";
import { checkMailServer } from "./mail-shape.ts";
import { publicAddress } from "./public-address.ts";
import { checkReferences, referencesOf, usesOf } from "./references.ts";
import { checkSearchService } from "./search-shape.ts";
import type { Bodies, Kind } from "./shapes.ts";

const CHECKS: { [K in Kind]?: (key: string, body: Bodies[K], catalog: Catalog) => void } = {
  providers: checkProviderEntry,
  models(key, model, catalog) {
    const users = model.enabled === false ? usesOf(catalog, "models", key).usedBy : [];
    if (users.length > 0)
      throw invalidField("enabled", `It cannot be disabled while it is used by ${users.join(", ")}.`);
  },
  connections: checkConnection,
  "search-services": checkSearchService,
  "mail-servers"(key, server, { settings }) {
    checkMailServer(key, server);
    if (!publicAddress(settings) && !server.publicUrl)
      throw invalidField("publicUrl", "Save the public address first, since links in mail start with it.");
  },
  tools(key, tool, catalog) {
    if (builtInTools().has(key)) throw invalidField("key", `"${key}" is a built-in tool. Choose another key.`);
    if (tool.kind === "http") checkHttpTool(tool, catalog);
    if ((tool.parameters.type ?? "object") !== "object") throw invalidField("parameters", 'Its type must be "object".');
  },
  budgets(_, { scope, subject }, catalog) {
    if (scope === "org" && subject) throw invalidField("subject", "The organisation's budget has no subject.");
    // A mistyped subject would leave a budget that limits nobody.
    if ((scope === "group" || scope === "agent") && !catalog[`${scope}s`].has(subject ?? "")) {
      throw invalidField("subject", subject ? `There is no ${scope} "${subject}".` : `Choose the ${scope}.`);
    }
  },
  knowledge(_, { embeddingModel }, catalog) {
    if (!embeddingModel) return;
    const model = catalog.models.get(embeddingModel)?.body;
    if (!model) throw invalidField("embeddingModel", `There is no model "${embeddingModel}".`);
    if (model.enabled === false) throw invalidField("embeddingModel", `The model "${embeddingModel}" is disabled.`);
    if (!factsOf(catalog, model).capabilities.embeddings)
      throw invalidField("embeddingModel", `The model "${embeddingModel}" does not make embeddings.`);
  },

  agents(key, agent) {
    const { allowedModels = [], fallbackModels = [] } = agent;
    const outside = allowedModels.length > 0 && fallbackModels.find((model) => !allowedModels.includes(model));
    if (outside) throw invalidField("fallbackModels", `"${outside}" is not one of this agent's allowed models.`);
    if (key === DEFAULT_KEY && agent.enabled === false)
      throw invalidField("enabled", "The default agent cannot be disabled.");
    if (key === DEFAULT_KEY && agent.groups?.length)
      throw invalidField("groups", "The default agent is open to everyone.");
  },
};

/** The rules that a shape cannot state. Throws `invalid`, naming the field. */
export function checkEntry<K extends Kind>(catalog: Catalog, kind: K, key: string, body: Bodies[K]): void {
  if (key === AUTO_KEY && (kind === "agents" || kind === "models"))
    throw invalidField("key", `"${key}" stands for an automatic choice. Choose another key.`);
  CHECKS[kind]?.(key, body, catalog);
  checkReferences(catalog, referencesOf(kind, body));
}

export async function checkBudgetUser(tx: Transaction, { scope, subject }: Bodies["budgets"]): Promise<void> {
  if (
    scope !== "user" ||
    !subject ||
    (await tx.user.count({ where: { OR: [{ id: subject }, { email: subject.toLowerCase() }] } })) > 0
  )
    return;
  throw invalidField("subject", `There is no user "${subject}".`);
}

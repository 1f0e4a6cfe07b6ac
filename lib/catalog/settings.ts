import { type Author, audit, changesBetween } from "../access/audit.ts";
import { invalidField } from "../core/errors.ts";
import { DEFAULT_KEY } from "../core/keys.ts";
import { json, type Transaction } from "../db/client.ts";
import { db, runtime } from "../db/runtime.ts";
import { type Catalog, loadCatalog, lockCatalog } from "./catalog.ts";
import { changeTimeZone } from "./change-time-zone.ts";
import { factsOf } from "./facts-of.ts";
import type { Reference } from "./kinds.ts";
import { publicAddress } from "./public-address.ts";
import { checkReferences, referencesOfSettings } from "./references.ts";
import { chatModelKeys } from "./resolve.ts";
import type { Settings } from "./settings-shapes.ts";

export async function getSettings(): Promise<Settings> {
  return (await loadCatalog()).settings;
}

function checkModel(catalog: Catalog, { field, key }: Reference): void {
  const model = catalog.models.get(key)?.body;
  if (!model && field === "defaultModel")
    throw invalidField(
      field,
      `"${DEFAULT_KEY}" stands for this setting. Name a model, or unset it for the first model.`,
    );
  if (model?.enabled === false) throw invalidField(field, `The model "${key}" is disabled.`);
  const chats = !model || chatModelKeys(catalog, [key]).length > 0;
  const mustEmbed = field === "routingEmbeddingModel";
  if (mustEmbed && (!model || factsOf(catalog, model).kind !== "embedding"))
    throw invalidField(field, `The model "${key}" does not make embeddings.`);
  if (!mustEmbed && !chats) throw invalidField(field, `The model "${key}" does not chat.`);
}

function checkPublicUrl(catalog: Catalog, { publicUrl }: Settings): void {
  if (publicUrl && runtime().environment.SWITCHBOARD_PUBLIC_URL)
    throw invalidField("publicUrl", "The server's SWITCHBOARD_PUBLIC_URL sets the address. Change it there.");
  const mailNeedsIt = [...catalog["mail-servers"].values()].some(({ body }) => !body.publicUrl);
  if (publicUrl === null && mailNeedsIt && !publicAddress({}))
    throw invalidField("publicUrl", "Links in mail need this address. Turn mail off first.");
}

async function saveSettings(tx: Transaction, author: Author, changes: Settings): Promise<Settings> {
  const catalog = await lockCatalog(tx);
  const references = referencesOfSettings(changes);
  checkReferences(catalog, references);
  for (const reference of references) if (reference.kind === "models") checkModel(catalog, reference);
  checkPublicUrl(catalog, changes);
  const settings = { ...catalog.settings, ...changes };
  await tx.workspace.updateMany({ data: { settings: json(settings) } });
  await audit(tx, author, {
    action: "update",
    kind: "settings",
    subject: "workspace",
    ...changesBetween(catalog.settings, settings),
  });
  return settings;
}

/** Changes the settings that are given. `null` unsets one. */
export function updateSettings(author: Author, changes: Settings): Promise<Settings> {
  const save = (tx: Transaction): Promise<Settings> => saveSettings(tx, author, changes);
  return changes.timeZone === undefined ? db().$transaction(save) : changeTimeZone(changes.timeZone ?? "UTC", save);
}

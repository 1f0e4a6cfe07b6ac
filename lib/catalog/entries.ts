import { SwitchboardError } from "../core/errors.ts";
import { json } from "../db/client.ts";
import { runtime } from "../db/runtime.ts";
import { changeCatalog, type Entry, entriesOf, loadCatalog, NOUNS, requireEntry } from "./catalog.ts";
import { checkEntry } from "./check-entry.ts";
import { sealSecrets } from "./entry-secrets.ts";
import { usersOf } from "./references.ts";
import { type Bodies, DEFAULT_KEY, type EntryView, type Kind } from "./shapes.ts";

function view<K extends Kind>({ key, body, version, source }: Entry<K>): EntryView<K> {
  return Object.assign({ key, version, source }, body);
}

export async function listEntries<K extends Kind>(kind: K): Promise<EntryView<K>[]> {
  return [...entriesOf(await loadCatalog(), kind).values()].map(view);
}

export async function getEntry<K extends Kind>(kind: K, key: string): Promise<EntryView<K>> {
  return view(requireEntry(await loadCatalog(), kind, key));
}

/** Creates or replaces an entry. With `baseVersion`, only if that is still the entry's version (0: not saved yet). */
export function putEntry<K extends Kind>(
  kind: K,
  key: string,
  body: Bodies[K],
  baseVersion?: number,
): Promise<EntryView<K>> {
  return changeCatalog(async (catalog, tx) => {
    const current = entriesOf(catalog, kind).get(key);
    const currentVersion = current?.version ?? 0;
    if (baseVersion !== undefined && baseVersion !== currentVersion) {
      const happened = baseVersion === 0 ? "already exists" : "was changed by someone else since you opened it";
      throw new SwitchboardError("conflict", `The ${NOUNS[kind]} "${key}" ${happened}.`);
    }
    checkEntry(catalog, kind, key, body);
    const sealed = sealSecrets(kind, body, current, runtime().secret);
    const data = { body: json(sealed.body), secrets: sealed.secrets, version: currentVersion + 1 };
    await tx.catalogEntry.upsert({ where: { kind_key: { kind, key } }, create: { kind, key, ...data }, update: data });
    return view({ key, ...sealed, version: data.version, source: "stored" });
  });
}

export function deleteEntry(kind: Kind, key: string): Promise<void> {
  return changeCatalog(async (catalog, tx) => {
    const refuse = (reason: string, details?: unknown): never => {
      throw new SwitchboardError("conflict", `The ${NOUNS[kind]} "${key}" cannot be deleted: ${reason}.`, { details });
    };
    const { source } = requireEntry(catalog, kind, key);
    if (kind === "agents" && key === DEFAULT_KEY) refuse("it is built in");
    if (source !== "stored") refuse(`it comes from the ${source}`);
    const usedBy = usersOf(catalog, kind, key);
    if (usedBy.length > 0) refuse(`it is used by ${usedBy.join(", ")}`, { usedBy });
    await tx.catalogEntry.delete({ where: { kind_key: { kind, key } } });
  });
}

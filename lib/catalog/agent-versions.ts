import { type Author, audit } from "../access/audit.ts";
import { notFound, SwitchboardError } from "../core/errors.ts";
import type { Page } from "../core/page.ts";
import type { Transaction } from "../db/client.ts";
import type { AgentVersion as VersionRow } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import { type Catalog, changeCatalog, loadCatalog, requireEntry } from "./catalog.ts";
import { saveEntry } from "./entries.ts";
import { nounOf } from "./kinds.ts";
import { exists, referencesOf } from "./references.ts";
import type { Bodies, EntryView } from "./shapes.ts";

export interface AgentVersion {
  version: number;
  author: string;
  createdAt: string;
  agent: Bodies["agents"];
}

function view({ version, authorName, createdAt, body }: VersionRow): AgentVersion {
  return { version, author: authorName, createdAt: createdAt.toISOString(), agent: body as Bodies["agents"] };
}

/** Newest first. */
export async function listVersions(
  key: string,
  { cursor, limit }: { cursor?: number; limit: number },
): Promise<Page<AgentVersion>> {
  requireEntry(await loadCatalog(), "agents", key);
  const where = { key, version: { lt: cursor } };
  const rows = await db().agentVersion.findMany({ where, orderBy: { version: "desc" }, take: limit + 1 });
  const data = rows.slice(0, limit).map(view);
  return { data, nextCursor: rows.length > limit ? String(data.at(-1)?.version) : null };
}

export async function getVersion(key: string, version: string, source: Transaction = db()): Promise<AgentVersion> {
  const row =
    /^\d{1,9}$/.test(version) && (await source.agentVersion.findFirst({ where: { key, version: Number(version) } }));
  if (!row) throw notFound(`Version ${version} of the agent "${key}"`);
  return view(row);
}

/** What an old version names that can no longer be used, in words. */
function lostSince(catalog: Catalog, old: Bodies["agents"], current: Bodies["agents"]): string[] {
  const lost = referencesOf("agents", old).flatMap((reference) => {
    const { kind, key } = reference;
    const name = `the ${nounOf(kind)} "${key}"`;
    if (kind === "models" && catalog.models.get(key)?.body.enabled === false) return `${name} is disabled`;
    const there =
      kind === "groups" ? catalog.groups.has(key) || current.groups?.includes(key) : exists(catalog, reference);
    return there ? [] : `${name} has been deleted`;
  });
  return [...new Set(lost)];
}

/** Saves an old version as the newest one, so that a rollback can itself be undone. */
export function rollBack(
  author: Author,
  key: string,
  version: string,
  baseVersion?: number,
): Promise<EntryView<"agents">> {
  return changeCatalog(async (catalog, tx) => {
    const current = requireEntry(catalog, "agents", key);
    const { agent } = await getVersion(key, version, tx);
    const lost = lostSince(catalog, agent, current.body);
    if (lost.length > 0) {
      const message = `Version ${version} cannot be restored: ${lost.join(", and ")}. Bring that back first, or edit the agent instead.`;
      throw new SwitchboardError("conflict", message);
    }
    const saved = await saveEntry({ author, catalog, tx }, "agents", key, agent, baseVersion);
    await audit(tx, author, { action: "rollback", kind: "agents", subject: key, fields: [`version ${version}`] });
    return saved;
  });
}

import { notFound } from "../core/errors.ts";
import type { Transaction } from "../db/client.ts";
import { prepared } from "../db/prepared.ts";
import { db, processWide, runtime } from "../db/runtime.ts";
import type { Definition } from "../library/definition.ts";
import type { LLM } from "../library/llm.ts";
import type { RunnableTool } from "../tools/tool.ts";
import { addCodeEntries } from "./code-entries.ts";
import { giveAssistantItsTools, givenEntries } from "./given-entries.ts";
import { catalogHooks } from "./hooks.ts";
import { nounOf } from "./kinds.ts";
import { lessonsIn, type ProviderLessons } from "./lessons.ts";
import { type Listing, listingsIn } from "./listings.ts";
import type { Settings } from "./settings-shapes.ts";
import { type Bodies, KINDS, type Kind, type Source } from "./shapes.ts";

interface Live {
  agents: Definition;
  tools: RunnableTool;
  providers: LLM;
}

export interface Entry<K extends Kind> {
  key: string;
  /** With `MASK` in place of each secret. */
  body: Bodies[K];
  secrets: string | null;
  /** 0 for an entry that has never been saved. */
  version: number;
  source: Source;
  /** It is stored over an entry from the environment, which comes back when it is deleted. */
  hidesEnvironment?: boolean;
  /** For an entry from code, the thing itself; `body` then only describes it. */
  live?: K extends keyof Live ? Live[K] : never;
  hidesStored?: boolean;
}

export type Entries = { [K in Kind]: Map<string, Entry<K>> };

/** The whole configuration at one moment. */
export type Catalog = Entries & {
  revision: number;
  settings: Settings;
  hasSample: boolean;
  listings: Map<string, Listing>;
  lessons: Map<string, ProviderLessons>;
};

/** The row among the catalog's entries that is there while the sample workspace is. */
export const SAMPLE_ROW = { kind: "sample", key: "workspace" };

/** Reads the catalog afresh. A stored entry replaces a given one of the same key. */
export async function readCatalog(source: Transaction): Promise<Catalog> {
  // The revision is read first. A change in between then makes the cache look old, and never makes an old one look new.
  const workspace = await source.workspace.findFirst();
  const rows = await source.catalogEntry.findMany({ orderBy: [{ createdAt: "asc" }, { key: "asc" }] });
  const entries = Object.fromEntries(KINDS.map((kind) => [kind, new Map()])) as Record<string, Map<string, unknown>>;
  for (const { kind, key, body, secrets, version } of rows) {
    entries[kind]?.set(key, { key, body, secrets, version, source: "stored" });
  }
  for (const { kind, entry } of givenEntries(runtime())) {
    const stored = entries[kind]?.get(entry.key);
    if (!stored) entries[kind]?.set(entry.key, entry);
    else if (entry.source === "environment") Object.assign(stored, { hidesEnvironment: true });
  }
  const catalog = {
    ...(entries as Entries),
    revision: workspace?.revision ?? 0,
    settings: (workspace?.settings ?? {}) as Settings,
    hasSample: rows.some(({ kind }) => kind === SAMPLE_ROW.kind),
    listings: listingsIn(rows),
    lessons: lessonsIn(rows),
  };
  for (const hooks of catalogHooks()) hooks.addEntries?.(catalog);
  addCodeEntries(catalog, runtime().config ?? {});
  giveAssistantItsTools(catalog);
  return catalog;
}

const cache = processWide("catalog", () => new WeakMap<object, Catalog>());

/** The current catalog, at the cost of one small query while nothing has changed on any node. */
export async function loadCatalog(): Promise<Catalog> {
  const [workspace] = await prepared<{ revision: number }>(db())`SELECT revision FROM "Workspace"`;
  const cached = cache.get(runtime());
  if (cached && cached.revision === (workspace?.revision ?? 0)) return cached;
  const catalog = await readCatalog(db());
  cache.set(runtime(), catalog);
  return catalog;
}

/** Keeps every other change waiting until this transaction ends, and gives the catalog as it then stands. */
export async function lockCatalog(tx: Transaction): Promise<Catalog> {
  await tx.$executeRaw`INSERT INTO "Workspace" (id, revision) VALUES (1, 1)
    ON CONFLICT (id) DO UPDATE SET revision = "Workspace".revision + 1`;
  return readCatalog(tx);
}

type FollowUp = () => Promise<unknown>;

const followUps = processWide("catalogFollowUps", () => new WeakMap<Transaction, FollowUp[]>());

/** Makes a change while no other is being made, so that what it checks stays true until it commits. */
export async function changeCatalog<Result>(
  change: (catalog: Catalog, tx: Transaction) => Promise<Result>,
  options?: { timeout: number },
): Promise<Result> {
  const afterwards: FollowUp[] = [];
  const result = await db().$transaction(async (tx) => {
    followUps.set(tx, afterwards);
    return change(await lockCatalog(tx), tx);
  }, options);
  for (const work of afterwards) await work();
  return result;
}

/** For what cannot be rolled back, such as a request to a service. It runs once `changeCatalog` has committed `tx`. */
export function afterChange(tx: Transaction, work: FollowUp): void {
  followUps.get(tx)?.push(work);
}

export function entriesOf<K extends Kind>(catalog: Entries, kind: K): Map<string, Entry<K>> {
  return catalog[kind];
}

export function requireEntry<K extends Kind>(catalog: Catalog, kind: K, key: string): Entry<K> {
  const entry = entriesOf(catalog, kind).get(key);
  if (!entry) throw notFound(`The ${nounOf(kind)} "${key}"`);
  return entry;
}

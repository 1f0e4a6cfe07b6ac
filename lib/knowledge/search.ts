import type { Actor } from "../access/actor.ts";
import { type Catalog, loadCatalog } from "../catalog/catalog.ts";
import type { Language } from "../catalog/languages.ts";
import { untilAborted } from "../core/abort.ts";
import { notFound } from "../core/errors.ts";
import { embedFor } from "../costs/embeddings.ts";
import { db } from "../db/runtime.ts";
import { type Base, collectionOf, type Embedder, embedderOf, requireReadableBase } from "./bases.ts";
import { type Searcher, searchVectors } from "./search-vectors.ts";
import { type Ranked, searchWords } from "./search-words.ts";
import type { Hit, PassageView } from "./shapes.ts";

/** How many of each ranking are fused, and the usual constant of reciprocal rank fusion. */
const CANDIDATES = 100;
const FUSION_K = 60;

function best(scores: Map<bigint, number>, limit: number): Ranked[] {
  return [...scores]
    .map(([passageId, score]) => ({ passageId, score }))
    .sort((a, b) => b.score - a.score)
    .slice(0, limit);
}

/** Bases differ in language, and one that is being indexed again holds two. */
async function rankByWords(collections: string[], query: string, limit: number): Promise<Ranked[]> {
  const present = await db().document.groupBy({
    by: ["language", "collection"],
    where: { collection: { in: collections }, language: { not: null } },
  });
  const scores = new Map<bigint, number>();
  for (const language of new Set(present.map((group) => group.language as Language))) {
    const within = present.filter((group) => group.language === language).map(({ collection }) => collection);
    for (const { passageId, score } of await searchWords(within, query, language, limit))
      scores.set(passageId, Math.max(score, scores.get(passageId) ?? 0));
  }
  return best(scores, limit);
}

async function rank(
  catalog: Catalog,
  searcher: Searcher,
  bases: Base[],
  query: string,
  limit: number,
): Promise<Ranked[]> {
  const embedders = new Map<string, Embedder & { collections: string[] }>();
  for (const base of bases) {
    const embedder = embedderOf(catalog, base);
    if (!embedder) continue;
    const others = embedders.get(embedder.stamp)?.collections ?? [];
    embedders.set(embedder.stamp, { ...embedder, collections: [...others, collectionOf(base.key)] });
  }
  const byWords = await rankByWords(
    bases.map(({ key }) => collectionOf(key)),
    query,
    CANDIDATES,
  );
  const byMeaning = await Promise.all(
    [...embedders.values()].map((embedder) => searchVectors(searcher, embedder, query, byWords, CANDIDATES)),
  );
  const compared = [...embedders.values()].filter((_, index) => byMeaning[index]?.length);
  if (compared.length === 0) return byWords.slice(0, limit);

  const embedded = await db().passage.findMany({
    where: {
      id: { in: byWords.map(({ passageId }) => passageId) },
      OR: compared.map(({ stamp, collections }) => ({ embeddedWith: stamp, collection: { in: collections } })),
    },
    select: { id: true },
  });
  const scores = new Map<bigint, number>();
  for (const ranking of [byWords, ...byMeaning]) {
    for (const [place, { passageId }] of ranking.entries()) {
      // A passage without a vector is in one ranking only, and must not lose to all that are in two.
      const weight = ranking === byWords && !embedded.some(({ id }) => id === passageId) ? 2 : 1;
      scores.set(passageId, (scores.get(passageId) ?? 0) + weight / (FUSION_K + place + 1));
    }
  }
  return best(scores, limit);
}

async function readPassages(bases: Base[], ids: bigint[]): Promise<PassageView[]> {
  const rows = await db().passage.findMany({
    where: { id: { in: ids }, collection: { in: bases.map(({ key }) => collectionOf(key)) } },
    select: { id: true, page: true, text: true, document: { select: { name: true } } },
  });
  return rows.map(({ id, document, page, text }) => ({ passageId: String(id), document: document.name, page, text }));
}

/** The best passages of bases that the searcher is known to be allowed to read. */
export async function searchBases(
  catalog: Catalog,
  searcher: Searcher,
  bases: Base[],
  query: string,
  limit: number,
): Promise<Hit[]> {
  for (let isRetry = false; ; isRetry = true) {
    const ranked = await rank(catalog, searcher, bases, query, limit);
    const passages = await readPassages(
      bases,
      ranked.map(({ passageId }) => passageId),
    );
    // A document was replaced between ranking and reading, and its new version may be the answer.
    if (passages.length < ranked.length && !isRetry) continue;
    return ranked.flatMap(({ passageId, score }) => {
      const passage = passages.find((each) => each.passageId === String(passageId));
      return passage ? { ...passage, score } : [];
    });
  }
}

export async function searchBase(user: Actor, key: string, query: string, limit: number): Promise<Hit[]> {
  const catalog = await loadCatalog();
  // A call that is given up on still ends by itself, and is booked.
  const embed: Searcher["embed"] = async (model, text, patience) =>
    (await untilAborted(embedFor(user, model, [text], patience), patience)).vectors[0];
  return searchBases(catalog, { embed }, [requireReadableBase(catalog, user, key)], query, limit);
}

export async function getPassage(user: Actor, key: string, id: string): Promise<PassageView> {
  const base = requireReadableBase(await loadCatalog(), user, key);
  const [passage] = await readPassages([base], /^\d{1,18}$/.test(id) ? [BigInt(id)] : []);
  if (!passage) throw notFound("The passage");
  return passage;
}

import { abortsAfter } from "../core/abort.ts";
import { log } from "../core/log.ts";
import { db, processWide, runtime } from "../db/runtime.ts";
import type { Embedder } from "./bases.ts";
import type { Ranked } from "./search-words.ts";
import { nearestPassages } from "./vector-sql.ts";

/** Passages times dimensions. Beyond this, plain SQL compares only the passages that the words found. */
const MAX_SCANNED_NUMBERS = 8_000_000;
const MAX_QUERY_CHARACTERS = 2000;
const PATIENCE_MS = 10_000;

/** Who searches, and so whom the query's embedding is booked to. */
export interface Searcher {
  embed(modelKey: string, text: string, patience: AbortSignal): Promise<number[] | undefined>;
  runId?: string;
}

async function enablePgvector(): Promise<boolean> {
  const offered = await db().$queryRaw<unknown[]>`SELECT 1 FROM pg_available_extensions WHERE name = 'vector'`;
  if (offered.length === 0) return false;
  try {
    await db().$executeRaw`CREATE EXTENSION IF NOT EXISTS vector`;
    await db().$queryRaw`SELECT '[1]'::vector::text`;
    return true;
  } catch (err) {
    log.warn({ err }, "pgvector is there but cannot be used. Run CREATE EXTENSION vector as a superuser, and restart");
    return false;
  }
}

const pgvectorIn = processWide("pgvector", () => new WeakMap<object, boolean>());

async function hasPgvector(): Promise<boolean> {
  const has = pgvectorIn.get(runtime()) ?? (await enablePgvector());
  pgvectorIn.set(runtime(), has);
  return has;
}

async function embedQuery({ embed, runId }: Searcher, modelKey: string, query: string): Promise<number[] | undefined> {
  try {
    return await embed(modelKey, query.slice(0, MAX_QUERY_CHARACTERS), abortsAfter(PATIENCE_MS));
  } catch (err) {
    log.warn({ err, runId, model: modelKey }, "Could not embed a query, so its words alone answer");
    return undefined;
  }
}

/** The passages nearest in meaning. None when the query cannot be embedded, or nothing is embedded yet. */
export async function searchVectors(
  searcher: Searcher,
  { modelKey, stamp, collections }: Embedder & { collections: string[] },
  query: string,
  byWords: Ranked[],
  limit: number,
): Promise<Ranked[]> {
  const embedded = await db().passage.count({ where: { collection: { in: collections }, embeddedWith: stamp } });
  const vector = embedded > 0 ? await embedQuery(searcher, modelKey, query) : undefined;
  if (!vector) return [];
  const pgvector = await hasPgvector();
  const scansAll = pgvector || embedded * vector.length <= MAX_SCANNED_NUMBERS;
  const among = scansAll ? undefined : byWords.map(({ passageId }) => passageId);
  return db().$queryRaw<Ranked[]>(nearestPassages({ collections, stamp, vector, limit, among }, pgvector));
}

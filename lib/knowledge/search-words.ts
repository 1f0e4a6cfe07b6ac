import type { Language } from "../catalog/languages.ts";
import { db } from "../db/runtime.ts";
import { searchableText } from "./terms.ts";

/** The usual constants of BM25: how fast repeats stop counting, and how much a passage's length counts. */
const K1 = 1.2;
const B = 0.75;
const MAX_QUERY_CHARACTERS = 2000;

export interface Ranked {
  passageId: bigint;
  score: number;
}

/** The best passages of these collections by BM25, computed inside PostgreSQL. */
export function searchWords(
  collections: string[],
  query: string,
  language: Language,
  limit: number,
): Promise<Ranked[]> {
  // `setweight` and `ts_filter` cut a passage's terms down to the query's, so that only those are unpacked.
  return db().$queryRaw<Ranked[]>`
    WITH query AS (
      SELECT array_agg(lexeme) AS terms, string_agg(quote_literal(lexeme), '|')::tsquery AS any_term
      FROM unnest(to_tsvector(${language}::regconfig, ${searchableText(query.slice(0, MAX_QUERY_CHARACTERS))}))
    ), totals AS (
      SELECT count(*)::float8 AS passages, greatest(avg(length), 1)::float8 AS mean_length
      FROM "Passage" WHERE collection = ANY (${collections}::text[])
    ), hits AS (
      SELECT p.id, p.length, cardinality(t.positions) AS uses, count(*) OVER (PARTITION BY t.lexeme) AS holders
      FROM "Passage" p, unnest(ts_filter(setweight(p.terms, 'A', (SELECT terms FROM query)), '{a}')) t
      WHERE p.terms @@ (SELECT any_term FROM query) AND p.collection = ANY (${collections}::text[])
    )
    SELECT id AS "passageId", sum(
      ln(1 + (passages - holders + 0.5) / (holders + 0.5)) * uses * (${K1}::float8 + 1)
        / (uses + ${K1}::float8 * (1 - ${B}::float8 + ${B}::float8 * length / mean_length))
    ) AS score
    FROM hits, totals GROUP BY id ORDER BY score DESC, id LIMIT ${limit}`;
}

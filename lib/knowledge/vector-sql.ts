import { Prisma } from "../db/generated/client.ts";

/** A vector of length one, as an SQL array, so that a dot product is the cosine. */
export function unitVector(vector: number[]): string {
  const length = Math.hypot(...vector) || 1;
  return `{${vector.map((value) => Math.fround(value / length).toPrecision(8)).join()}}`;
}

export interface VectorQuery {
  collections: string[];
  stamp: string;
  vector: number[];
  limit: number;
  /** Looks at these passages only. */
  among?: bigint[];
}

/** Ranks passages by cosine, exactly, with pgvector's operator or in plain SQL. */
export function nearestPassages(
  { collections, stamp, vector, limit, among }: VectorQuery,
  pgvector: boolean,
): Prisma.Sql {
  const query = Prisma.sql`(SELECT ${unitVector(vector)}::text::real[])`;
  const cosine = pgvector
    ? Prisma.sql`-(embedding::vector <#> (SELECT ${query}::vector))`
    : Prisma.sql`(SELECT sum(a::float8 * b) FROM (SELECT unnest(embedding) AS a, unnest(${query}) AS b) pairs)`;
  return Prisma.sql`
    SELECT id AS "passageId", ${cosine} AS score FROM "Passage"
    WHERE collection = ANY (${collections}::text[]) AND "embeddedWith" = ${stamp}
      AND cardinality(embedding) = ${vector.length}::int
      ${among ? Prisma.sql`AND id = ANY (${among.map(String)}::bigint[])` : Prisma.empty}
    ORDER BY score DESC, id LIMIT ${limit}::int`;
}

import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite/vector";
import { expect, test } from "vitest";
import { nearestPassages, unitVector } from "./vector-sql.ts";

test("pgvector and plain SQL rank alike, and never compare vectors of other models or bases", async () => {
  const pg = await PGlite.create({ extensions: { vector } });
  await pg.exec(`CREATE EXTENSION vector;
    CREATE TABLE "Passage" (id bigserial, collection text, "embeddedWith" text, embedding real[])`);
  const rows: [string, string, number[]][] = [
    ["a", "m", [0, 5, 1e-60]],
    ["a", "m", [3, 4, 0]],
    ["a", "m", [9, 0, 0]],
    ["b", "m", [1, 0, 0]],
    ["a", "other", [1, 0, 0]],
    ["a", "m", [1, 0]],
  ];
  for (const [collection, stamp, embedding] of rows)
    await pg.query(`INSERT INTO "Passage" VALUES (DEFAULT, $1, $2, $3::text::real[])`, [
      collection,
      stamp,
      unitVector(embedding),
    ]);

  for (const pgvector of [true, false]) {
    const nearest = async (among?: bigint[]): Promise<unknown[]> => {
      const sql = nearestPassages({ collections: ["a"], stamp: "m", vector: [2, 0, 0], limit: 2, among }, pgvector);
      return (await pg.query(sql.text, sql.values)).rows;
    };
    expect(await nearest()).toEqual([
      { passageId: 3, score: expect.closeTo(1) },
      { passageId: 2, score: expect.closeTo(0.6) },
    ]);
    expect(await nearest([1n, 4n])).toEqual([{ passageId: 1, score: expect.closeTo(0) }]);
  }
  await pg.close();
}, 60_000);

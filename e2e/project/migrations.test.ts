import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { MIGRATIONS } from "../../lib/cli/open-runtime.ts";
import { migrate } from "../../lib/db/migrate.ts";
import { diffSchemas } from "../../prisma/schema-diff.mjs";
import { createDatabase, query, temporaryFolder } from "../support/postgres.ts";

const STRUCTURE = `
  SELECT concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default) AS line
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name NOT LIKE '\\_%'
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' AND tablename NOT LIKE '\\_%'
  UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f'
  UNION ALL SELECT enumtypid::regtype || enumlabel FROM pg_enum
  ORDER BY 1`;

/** One made by the migrations, and one straight from the files that say what they lead to. */
async function bothDatabases() {
  const [migrated, direct] = [await createDatabase(), await createDatabase()];
  const read = (name: string) => readFileSync(path.join(MIGRATIONS, "..", name), "utf8");
  await migrate(migrated, MIGRATIONS);
  await query(direct, await diffSchemas(undefined, read("schema.prisma")));
  await query(direct, read("functions.sql"));
  return [migrated, direct] as const;
}

test("the migrations give the same tables as the schema", async () => {
  const [migrated, direct] = await bothDatabases();
  const expected = await query(direct, STRUCTURE);
  expect(expected.length).toBeGreaterThan(50);
  expect(await query(migrated, STRUCTURE)).toEqual(expected);
});

const ROUTINES = `
  SELECT pg_get_functiondef(oid) AS line FROM pg_proc WHERE pronamespace = 'public'::regnamespace
  UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
  UNION ALL SELECT viewname || definition FROM pg_views WHERE schemaname = 'public'
  ORDER BY 1`;

test("the migrations give the same functions and triggers as functions.sql", async () => {
  const [migrated, direct] = await bothDatabases();
  const expected = await query(direct, ROUTINES);
  expect(expected.length).toBeGreaterThan(20);
  expect(await query(migrated, ROUTINES)).toEqual(expected);
});

test("two nodes that start together apply each migration once", async () => {
  const url = await createDatabase();
  const applied = await Promise.all([migrate(url, MIGRATIONS), migrate(url, MIGRATIONS)]);
  expect(applied.flat()).toEqual(readdirSync(MIGRATIONS).filter((name) => /^\d/.test(name)));
});

test("a failed migration leaves nothing behind, and a newer database is refused", async ({ onTestFinished }) => {
  const [url, folder] = [await createDatabase(), temporaryFolder()];
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(path.join(folder, "9_future"));
  const file = path.join(folder, "9_future/migration.sql");

  writeFileSync(file, "CREATE TABLE half (id int); SELECT 1/0;");
  await expect(migrate(url, folder)).rejects.toThrow(/9_future failed.*division by zero/);
  writeFileSync(file, "CREATE TABLE half (id int);");
  expect(await migrate(url, folder)).toEqual(["9_future"]);
  await expect(migrate(url, MIGRATIONS)).rejects.toThrow("written by a newer Switchboard");
});

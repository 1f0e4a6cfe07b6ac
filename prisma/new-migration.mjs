// Writes the migration that takes the database to what `schema.prisma` and `functions.sql` now say.
// `migrations/applied.prisma` and `migrations/applied.sql` are those two files as of the last migration.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { diffSchemas } from "./schema-diff.mjs";

/** @type {(sql: string) => string[]} */
const statementsIn = (sql) =>
  sql.split(/\n\n(?=CREATE|--)/).flatMap((block) => /^CREATE.*/ms.exec(block)?.[0].trim() ?? []);

const name = process.argv[2];
if (!name || !/^[a-z0-9_]+$/.test(name)) {
  console.error("Name the migration in lower case: npm run migration -- add_budgets");
  process.exit(1);
}

const snapshot = path.join(import.meta.dirname, "migrations/applied.prisma");
const schema = readFileSync(path.join(import.meta.dirname, "schema.prisma"), "utf8");
const sql = await diffSchemas(existsSync(snapshot) ? readFileSync(snapshot, "utf8") : undefined, schema);
const functionsSnapshot = path.join(import.meta.dirname, "migrations/applied.sql");
const functions = readFileSync(path.join(import.meta.dirname, "functions.sql"), "utf8");
const applied = statementsIn(readFileSync(functionsSnapshot, "utf8"));
const changed = statementsIn(functions)
  .filter((statement) => !applied.includes(statement))
  .map((statement) => `\n${statement.replace(/^CREATE (FUNCTION|TRIGGER|VIEW)/, "CREATE OR REPLACE $1")}\n`);
const folder = path.join(
  import.meta.dirname,
  "migrations",
  `${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`,
);
mkdirSync(folder);
writeFileSync(path.join(folder, "migration.sql"), sql + changed.join(""));
writeFileSync(functionsSnapshot, functions);
writeFileSync(snapshot, schema);
console.log(
  `Wrote ${path.relative(process.cwd(), folder)}/migration.sql. Read it, and add a DROP for any function or trigger that has gone.`,
);

// Writes the migration that takes the database from `migrations/applied.prisma` to `schema.prisma`.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { diffSchemas } from "./schema-diff.mjs";

const name = process.argv[2];
if (!name || !/^[a-z0-9_]+$/.test(name)) {
  console.error("Name the migration in lower case: npm run migration -- add_budgets");
  process.exit(1);
}

const snapshot = path.join(import.meta.dirname, "migrations/applied.prisma");
const schema = readFileSync(path.join(import.meta.dirname, "schema.prisma"), "utf8");
const sql = await diffSchemas(existsSync(snapshot) ? readFileSync(snapshot, "utf8") : undefined, schema);
const folder = path.join(
  import.meta.dirname,
  "migrations",
  `${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`,
);
mkdirSync(folder);
writeFileSync(path.join(folder, "migration.sql"), sql);
writeFileSync(snapshot, schema);
console.log(`Wrote ${path.relative(process.cwd(), folder)}/migration.sql. Read it before you commit it.`);

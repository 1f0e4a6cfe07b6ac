// The statements that every answer makes. Compiling one in Prisma and planning it in PostgreSQL cost more than running it.

import { mapStrings } from "../core/json.ts";
import { Prisma } from "./generated/client.ts";
import { storableText } from "./storable.ts";

const MARK = "/* prepared */";

/** Each connection keeps every named statement, so their number is bounded. Any further ones are planned each time. */
const MAX_NAMES = 200;

/**
 * A statement that each connection parses and plans once. Use it only for look-ups by a key: after a few runs
 * PostgreSQL keeps one plan for all values, which can be a very bad one for a report.
 */
export function prepared(strings: TemplateStringsArray, ...values: unknown[]): Prisma.Sql {
  return new Prisma.Sql([MARK + strings[0], ...strings.slice(1)], values);
}

/** Gives the function that names a marked statement, which is what makes `pg` prepare it. */
export function statementNamer(): (query: { sql: string }) => string {
  const names = new Map<string, string>();
  return ({ sql }) => {
    if (sql.startsWith(MARK) && !names.has(sql) && names.size < MAX_NAMES) names.set(sql, `switchboard_${names.size}`);
    return names.get(sql) ?? "";
  };
}

interface NewRows {
  Conversation: Prisma.ConversationCreateManyInput & { id: string };
  Message: Prisma.MessageCreateManyInput & { id: string };
  Run: Prisma.RunCreateManyInput;
  Step: Prisma.StepCreateManyInput;
  LedgerEntry: Prisma.LedgerEntryCreateManyInput;
}

/** Stands in for `createMany`, for `write`. The rows must have the same fields; others get their defaults. */
export function insertion<Table extends keyof NewRows>(table: Table, rows: NewRows[Table][]): Prisma.Sql {
  const given = Object.entries(rows[0] ?? {}).filter(([, value]) => value !== undefined);
  const columns = Prisma.raw(given.map(([name]) => `"${name}"`).join());
  const name = Prisma.raw(`"${table}"`);
  const asText = JSON.stringify(mapStrings(rows, storableText), (_, value) =>
    typeof value === "bigint" ? String(value) : value,
  );
  return Prisma.sql`INSERT INTO ${name} (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::${name}, ${asText}::json)`;
}

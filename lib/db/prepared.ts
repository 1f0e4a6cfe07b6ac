// For the statements that every answer makes. Taking one through Prisma and planning it cost more than running it.

import pg from "pg";
import { mapStrings } from "../core/json.ts";
import type { Transaction } from "./client.ts";
import { Prisma } from "./generated/client.ts";
import { processWide } from "./runtime.ts";
import { storableText } from "./storable.ts";

const MARK = "/* prepared */";

/** Each connection keeps every named statement, so their number is bounded. Any further ones are planned each time. */
const MAX_NAMES = 200;

const names = processWide("statementNames", () => new Map<string, string>());

/** The pool behind each Prisma client. A transaction has none, since it must keep to its own connection. */
export const pools = processWide("prismaPools", () => new WeakMap<Transaction, pg.Pool>());

/** A name is what makes `pg` prepare a statement. Only marked ones get one. */
export function nameOfStatement({ sql }: { sql: string }): string {
  if (!sql.startsWith(MARK)) return "";
  if (!names.has(sql) && names.size < MAX_NAMES) names.set(sql, `switchboard_${names.size}`);
  return names.get(sql) ?? "";
}

/** As Prisma does. */
const BIGINTS = new pg.TypeOverrides();
BIGINTS.setTypeParser(pg.types.builtins.INT8, BigInt);

/**
 * Stands in for `store.$queryRaw`, with a statement that each connection parses and plans once. Use it only for
 * look-ups by a key: PostgreSQL soon keeps one plan for all values, which can be a very bad one for a report.
 */
export function prepared<Row = unknown>(
  store: Transaction,
): (strings: TemplateStringsArray, ...values: unknown[]) => Promise<Row[]> {
  return async (strings, ...given) => {
    const statement = new Prisma.Sql([MARK + strings[0], ...strings.slice(1)], given);
    const pool = pools.get(store);
    if (!pool) return store.$queryRaw<Row[]>(statement);
    const { text } = statement;
    const values = mapStrings(statement.values, storableText);
    const { rows } = await pool.query({ name: nameOfStatement({ sql: text }), text, values, types: BIGINTS });
    return rows;
  };
}

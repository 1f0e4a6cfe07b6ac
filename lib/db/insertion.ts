import { mapStrings } from "../core/json.ts";
import { Prisma } from "./generated/client.ts";
import { storableText } from "./storable.ts";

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

import type pg from "pg";

export interface Table {
  name: string;
  columns: { name: string; type: string }[];
}

/**
 * What lives only as long as a process does, and the list of backups, so that a restored copy never prunes the
 * original's files. `BudgetHold` is a table in a database that has not been migrated yet.
 */
const LEFT_OUT = ["_prisma_migrations", "Backup", "BudgetHold", "RateCounter", "Worker"];

/** The tables that a backup holds, each after those it refers to. */
export async function tablesOf(client: pg.ClientBase): Promise<Table[]> {
  const { rows } = await client.query<Table & { parents: string[] }>(
    `SELECT c.relname AS name,
       (SELECT json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) ORDER BY attnum)
          FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns,
       ARRAY(SELECT p.relname::text FROM pg_constraint k JOIN pg_class p ON p.oid = k.confrelid
          WHERE k.conrelid = c.oid AND k.confrelid <> c.oid) AS parents
     FROM pg_class c WHERE c.relkind = 'r' AND c.relnamespace = current_schema()::regnamespace AND c.relname <> ALL ($1)
     ORDER BY c.relname`,
    [LEFT_OUT],
  );
  const ordered = new Set<Table>();
  const add = (table: (typeof rows)[number]): void => {
    for (const parent of rows) if (table.parents.includes(parent.name) && !ordered.has(parent)) add(parent);
    ordered.add(table);
  };
  rows.forEach(add);
  return [...ordered];
}

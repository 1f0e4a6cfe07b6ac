import type pg from "pg";
import { knownMigrations } from "../../db/migrate.ts";
import { type Finding, note, ok, problem } from "./finding.ts";

const CONNECTIONS_PER_PROCESS = 18;

export async function checkRights(client: pg.Client): Promise<Finding> {
  const { rows } =
    await client.query(`SELECT current_setting('server_version') AS version, pg_is_in_recovery() AS standby,
    current_setting('max_connections')::int AS connections, has_schema_privilege(current_schema(), 'CREATE') AS tables,
    has_database_privilege(current_database(), 'CREATE') OR to_regnamespace('graphile_worker') IS NOT NULL AS schemas`);
  const { version, standby, connections, tables, schemas } = rows[0];
  if (standby) return problem("DATABASE_URL names a read-only replica. Use the primary's address.");
  if (!tables || !schemas)
    return problem(
      `The user ${client.user} may not create tables. Make it the owner of the database ${client.database}.`,
    );
  if (connections <= CONNECTIONS_PER_PROCESS)
    return problem(
      `Raise max_connections: it is ${connections}, and each process opens up to ${CONNECTIONS_PER_PROCESS}.`,
    );
  return ok(`PostgreSQL ${version}, in UTF-8, answers at ${client.host}:${client.port}.`);
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const history = await client.query(`SELECT to_regclass('"_prisma_migrations"') AS name`);
  if (!history.rows[0].name) return [];
  const { rows } = await client.query(`SELECT migration_name FROM "_prisma_migrations" WHERE finished_at IS NOT NULL`);
  return rows.map((row) => row.migration_name);
}

export async function checkMigrations(applied: string[], folder: string): Promise<Finding> {
  const known = await knownMigrations(folder);
  if (applied.some((name) => !known.includes(name)))
    return problem("The database was written by a newer Switchboard. Upgrade this one.");
  if (applied.length === 0) return note("The database is empty. The first start fills it.");
  if (applied.length < known.length)
    return note(`The next start applies ${known.length - applied.length} more. Run switchboard backup before it.`);
  return ok(`All ${known.length} are applied.`);
}

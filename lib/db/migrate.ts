import { randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import pg from "pg";
import { sha256 } from "../core/digest.ts";
import { messageOf, rootCause, SwitchboardError } from "../core/errors.ts";

const MIGRATION_LOCK = 72_707_369;
const OLDEST_SERVER = 15;

/** Prisma's own bookkeeping table, so that its tools understand the database. */
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

function unusable(message: string): SwitchboardError {
  return new SwitchboardError("database_unusable", message);
}

export async function connectClient(url: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  try {
    await client.connect();
    return client;
  } catch (error) {
    const place = `${client.host}:${client.port}/${client.database}`;
    throw unusable(
      `Could not connect to the database at ${place}: ${messageOf(rootCause(error))}. Check DATABASE_URL.`,
    );
  }
}

async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query(
    "SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding",
  );
  const { major, encoding } = rows[0] as { major: number; encoding: string };
  if (major < OLDEST_SERVER)
    throw unusable(`DATABASE_URL names PostgreSQL ${major}; ${OLDEST_SERVER} or newer is needed.`);
  if (encoding !== "UTF8") throw unusable(`DATABASE_URL names a database encoded in ${encoding}; UTF8 is needed.`);
}

/** Call it inside a transaction. */
export async function applyMigration(client: pg.Client, folder: string, name: string): Promise<void> {
  const sql = await readFile(path.join(folder, name, "migration.sql"), "utf8");
  try {
    await client.query(sql);
    await client.query(
      `INSERT INTO "_prisma_migrations" (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), sha256(sql), name],
    );
  } catch (error) {
    throw unusable(`The database migration ${name} failed and was rolled back: ${messageOf(error)}.`);
  }
}

export async function knownMigrations(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
}

/** Works on the tables while no other node does. A transaction that `work` leaves open is rolled back. */
export async function withMigrationLock<Result>(
  url: string,
  work: (client: pg.Client, applied: string[]) => Promise<Result>,
): Promise<Result> {
  const client = await connectClient(url);
  try {
    await checkServer(client);
    await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
    await client.query(CREATE_HISTORY).catch((error: unknown) => {
      throw unusable(`Could not create tables in the database that DATABASE_URL names: ${messageOf(error)}.`);
    });
    const { rows } = await client.query<{ name: string }>(
      `SELECT migration_name AS name FROM "_prisma_migrations" WHERE finished_at IS NOT NULL`,
    );
    return await work(
      client,
      rows.map((row) => row.name),
    );
  } finally {
    await client.end();
  }
}

/** Applies each pending migration whole, in a transaction. Returns their names. */
export function migrate(url: string, folder: string, underLock?: () => Promise<void>): Promise<string[]> {
  return withMigrationLock(url, async (client, applied) => {
    const known = await knownMigrations(folder);
    const unknown = applied.find((name) => !known.includes(name));
    if (unknown)
      throw unusable(
        `The database was written by a newer Switchboard (it has the migration ${unknown}). Upgrade this one.`,
      );
    const pending = known.filter((name) => !applied.includes(name));
    for (const name of pending) {
      await client.query("BEGIN");
      await applyMigration(client, folder, name);
      await client.query("COMMIT");
    }
    await underLock?.();
    return pending;
  });
}

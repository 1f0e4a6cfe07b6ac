import { randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import type pg from "pg";
import { sha256 } from "../core/digest.ts";
import { messageOf } from "../core/errors.ts";
import { checkServer, checkSessionsLast, connectClient, unusable } from "./connect-client.ts";
import { SESSION_SETTINGS } from "./connections.ts";

const MIGRATION_LOCK = 72_707_369;

/** Prisma's own bookkeeping table, so that its tools understand the database. */
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

async function takeMigrationLock(client: pg.Client): Promise<void> {
  const { rows } = await client.query("SELECT pg_try_advisory_lock($1) AS taken", [MIGRATION_LOCK]);
  if (rows[0].taken) return;
  const holders = await client.query(
    `SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND objid = $1 AND granted
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`,
    [MIGRATION_LOCK],
  );
  const pid = holders.rows[0]?.pid;
  const advice = pid ? ` If none is, end the session that holds its lock: SELECT pg_terminate_backend(${pid});` : "";
  console.error(`Waiting for another Switchboard to finish preparing the database.${advice}`);
  await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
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
    await checkSessionsLast(client, url);
    // A migration or a restore takes as long as it needs, whatever limit the URL or the role sets for requests.
    await client.query(`${SESSION_SETTINGS}; SET statement_timeout = 0; SET lock_timeout = 0`);
    await takeMigrationLock(client);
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

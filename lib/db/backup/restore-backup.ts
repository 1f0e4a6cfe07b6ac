import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import type pg from "pg";
import { messageOf, SwitchboardError } from "../../core/errors.ts";
import { applyMigration, knownMigrations, withMigrationLock } from "../migrate.ts";
import { FORMAT, type Header, type Job, type Line } from "./format.ts";
import { type Table, tablesOf } from "./tables.ts";

const BATCH_ROWS = 500;
const BATCH_CHARACTERS = 4_000_000;

function refuse(message: string): SwitchboardError {
  return new SwitchboardError("bad_backup", message);
}

async function* readLines(file: string): AsyncGenerator<Line> {
  // A failure of either stream ends the iteration with its error.
  const text = pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding("utf8");
  let rest = "";
  try {
    for await (const chunk of text) {
      const [first = "", ...others] = (chunk as string).split("\n");
      rest += first;
      for (const next of others) {
        yield JSON.parse(rest);
        rest = next;
      }
    }
  } catch (error) {
    throw refuse(`${file} cannot be read as a backup: ${messageOf(error)}.`);
  }
}

export async function readHeader(file: string, migrationsFolder: string): Promise<Header> {
  for await (const line of readLines(file)) {
    if (!line || !Object.hasOwn(line, "switchboardBackup")) break;
    const header = line as Header;
    const known = await knownMigrations(migrationsFolder);
    if (header.switchboardBackup <= FORMAT && header.migrations.every((name) => known.includes(name))) return header;
    throw refuse(`${file} was made by a newer Switchboard. Upgrade this one first.`);
  }
  throw refuse(`${file} is not a Switchboard backup.`);
}

/** Reads a backup to its end, and throws if it is damaged or cut short. */
export async function checkWhole(file: string, signal: AbortSignal): Promise<void> {
  let [count, isWhole] = [0, false];
  for await (const line of readLines(file)) {
    signal.throwIfAborted();
    if (Array.isArray(line)) count++;
    else if ("rows" in line) isWhole = line.rows === count;
  }
  if (!isWhole) throw refuse(`${file} is not complete.`);
}

async function insertRows(client: pg.Client, { name, columns }: Table, rows: (string | null)[][]): Promise<void> {
  const names = columns.map((column) => client.escapeIdentifier(column.name));
  await client.query(
    `INSERT INTO ${client.escapeIdentifier(name)} (${names})
     SELECT ${columns.map(({ type }, index) => `${names[index]}::${type}`)}
     FROM unnest(${columns.map((_, index) => `$${index + 1}::text[]`)}) AS given (${names})`,
    columns.map((_, index) => rows.map((row) => row[index])),
  );
}

function addJob(client: pg.Client, { task, payload, runAt, maxAttempts, flags, series }: Job): Promise<unknown> {
  const values = [task, JSON.stringify(payload), runAt, maxAttempts, flags, series];
  return client.query(
    "SELECT graphile_worker.add_job($1, $2::json, run_at => $3, max_attempts => $4, flags => $5, queue_name => $6)",
    values,
  );
}

async function continueSequences(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ statement: string }>(`
    SELECT format('SELECT setval(pg_get_serial_sequence(%L, %L), max(%I)) FROM %I',
      quote_ident(table_name), column_name, column_name, table_name) AS statement
    FROM information_schema.columns WHERE table_schema = current_schema() AND column_default LIKE 'nextval(%'`);
  for (const { statement } of rows) await client.query(statement);
}

async function setTriggers(client: pg.Client, state: "ENABLE" | "DISABLE"): Promise<void> {
  for (const { name } of await tablesOf(client))
    await client.query(`ALTER TABLE ${client.escapeIdentifier(name)} ${state} TRIGGER USER`);
}

async function loadRows(client: pg.Client, file: string): Promise<number> {
  const tables = await tablesOf(client);
  let table: Table | undefined;
  let batch: (string | null)[][] = [];
  let size = 0;
  let count = 0;
  let isWhole = false;
  for await (const line of readLines(file)) {
    if (table && batch.length > 0 && (!Array.isArray(line) || batch.length >= BATCH_ROWS || size > BATCH_CHARACTERS)) {
      await insertRows(client, table, batch);
      count += batch.length;
      [batch, size] = [[], 0];
    }
    if (Array.isArray(line)) {
      batch.push(line);
      size += line.reduce((total, value) => total + (value?.length ?? 0), 0);
    } else if ("table" in line) {
      // Names and types come from the database, never from the file.
      const known = tables.find(({ name }) => name === line.table)?.columns ?? [];
      const columns = line.columns.flatMap((name) => known.filter((column) => column.name === name));
      if (columns.length !== line.columns.length)
        throw refuse(`${file} holds a table, ${line.table}, that does not fit this database.`);
      table = { name: line.table, columns };
    } else if ("job" in line) await addJob(client, line.job);
    else if ("rows" in line) isWhole = line.rows === count;
  }
  if (!isWhole) throw refuse(`${file} is not complete.`);
  return count;
}

/** Fills a database that Switchboard has never used, all or nothing. Returns the number of rows. */
export function restoreBackup(
  url: string,
  file: string,
  folder: string,
  prepareQueue: () => Promise<void>,
): Promise<number> {
  return withMigrationLock(url, async (client, applied) => {
    if (applied.length > 0)
      throw refuse("This database is already in use. Restore into a new --data-dir, or an empty database.");
    const { migrations } = await readHeader(file, folder);
    await prepareQueue();
    await client.query("BEGIN");
    for (const name of migrations) await applyMigration(client, folder, name);
    // The backup already holds all that the triggers had made.
    await setTriggers(client, "DISABLE");
    const count = await loadRows(client, file);
    await setTriggers(client, "ENABLE");
    await continueSequences(client);
    await client.query("COMMIT");
    await client.query("ANALYZE");
    return count;
  });
}

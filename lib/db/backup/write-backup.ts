import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import pg from "pg";
import { SwitchboardError } from "../../core/errors.ts";
import { connectClient } from "../connect-client.ts";
import { encrypt } from "../secrets.ts";
import { FORMAT, type Job, type Line, SECRET_CHECK } from "./format.ts";
import { referencesOf, selectRows } from "./select-rows.ts";
import { tablesOf } from "./tables.ts";

/** Rows come as fast as they are taken, and the socket is paused meanwhile, so memory holds little more than one. */
function streamRows<Row>(client: pg.Client, config: pg.QueryConfig | pg.QueryArrayConfig): AsyncIterable<Row> {
  const socket = client.connection.stream;
  const rows = new Readable({ objectMode: true, highWaterMark: 1, read: () => void socket.resume() });
  const query = new pg.Query(config);
  query.on("row", (row) => rows.push(row) || socket.pause());
  query.on("error", (error) => rows.destroy(error));
  query.on("end", () => {
    rows.push(null);
    socket.resume();
  });
  client.query(query);
  return rows;
}

async function* linesOf(client: pg.Client, secret: string, count: { rows: number }): AsyncGenerator<Line> {
  const applied = await client.query(
    `SELECT migration_name FROM "_prisma_migrations" WHERE finished_at IS NOT NULL ORDER BY 1`,
  );
  const migrations = applied.rows.map((row) => row.migration_name);
  yield {
    switchboardBackup: FORMAT,
    createdAt: new Date().toISOString(),
    migrations,
    secretCheck: encrypt(SECRET_CHECK, secret),
  };
  const tables = await tablesOf(client);
  const references = await referencesOf(client);
  for (const table of tables) {
    yield { table: table.name, columns: table.columns.map(({ name }) => name) };
    const text = selectRows(table, tables, references);
    for await (const row of streamRows<(string | null)[]>(client, { text, rowMode: "array" })) {
      count.rows++;
      yield row;
    }
  }
  // graphile-worker's public view of its jobs has no payloads.
  const text = `
    SELECT v.task_identifier AS task, j.payload, j.run_at AS "runAt", j.max_attempts AS "maxAttempts",
      v.queue_name AS series, ARRAY(SELECT jsonb_object_keys(j.flags)) AS flags
    FROM graphile_worker._private_jobs j JOIN graphile_worker.jobs v USING (id)
    WHERE j.attempts < j.max_attempts OR j.locked_at IS NOT NULL ORDER BY id`;
  for await (const job of streamRows<Job>(client, { text })) yield { job };
  yield count;
}

async function checkUsed(client: pg.Client): Promise<void> {
  if ((await tablesOf(client)).some(({ name }) => name === "Workspace")) return;
  const message =
    "This database holds no workspace, so there is nothing to back up. Give the server's --data-dir or DATABASE_URL.";
  throw new SwitchboardError("bad_backup", message);
}

export function unfinishedFile(file: string): string {
  return `${file}.partial`;
}

/** Writes everything as it was at one moment, while servers go on working. Returns the number of rows. */
export async function writeBackup(url: string, secret: string, file: string, signal?: AbortSignal): Promise<number> {
  const client = await connectClient(url);
  const unfinished = unfinishedFile(file);
  const count = { rows: 0 };
  try {
    await checkUsed(client);
    await client.query(
      "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL DateStyle = ISO; SET LOCAL TimeZone = UTC; SET LOCAL statement_timeout = 0",
    );
    const text = async function* (): AsyncGenerator<string> {
      for await (const line of linesOf(client, secret, count)) yield `${JSON.stringify(line)}\n`;
    };
    await pipeline(text, createGzip(), createWriteStream(unfinished, { mode: 0o600, flush: true }), { signal });
    await rename(unfinished, file);
    return count.rows;
  } finally {
    await client.end();
    await rm(unfinished, { force: true });
  }
}

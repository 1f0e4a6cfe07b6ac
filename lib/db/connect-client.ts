// One connection of its own, for a command, and the checks that a database is one we can work with.

import { randomUUID } from "node:crypto";
import pg from "pg";
import { pause } from "../core/abort.ts";
import { messageOf, rootCause, SwitchboardError } from "../core/errors.ts";
import { connectionConfig } from "./connections.ts";
import { adviceOnTls } from "./tls.ts";

export const OLDEST_SERVER = 15;
const NOTIFICATION_MS = 2000;

export function unusable(message: string): SwitchboardError {
  return new SwitchboardError("database_unusable", message);
}

/** The driver reads the certificate files that the URL names as soon as it is given it. */
function clientFor(url: string): pg.Client {
  try {
    return new pg.Client(connectionConfig(url));
  } catch (error) {
    throw unusable(`DATABASE_URL cannot be used: ${messageOf(error)}`);
  }
}

export async function connectClient(url: string): Promise<pg.Client> {
  const client = clientFor(url);
  // A statement in progress fails with the same error.
  client.on("error", () => {});
  try {
    await client.connect();
    return client;
  } catch (error) {
    const place = `${client.host}:${client.port}/${client.database}`;
    // Newer Nodes append advice of their own, for a flag that would not help here.
    const reason = messageOf(rootCause(error)).replace(/; if the root CA.*/, "");
    throw unusable(
      `Could not connect to the database at ${place}: ${reason}. ${adviceOnTls(reason) ?? "Check DATABASE_URL."}`,
    );
  }
}

export async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query(
    "SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding",
  );
  const { major, encoding } = rows[0] as { major: number; encoding: string };
  if (major < OLDEST_SERVER)
    throw unusable(`DATABASE_URL names PostgreSQL ${major}; ${OLDEST_SERVER} or newer is needed.`);
  if (encoding !== "UTF8") throw unusable(`DATABASE_URL names a database encoded in ${encoding}; UTF8 is needed.`);
}

/**
 * A pooler in transaction mode hands each statement to any of its sessions, so notifications are lost and locks are
 * never released. It cannot be asked what it is, but a notification that does not arrive gives it away.
 */
export async function checkSessionsLast(client: pg.Client, url: string): Promise<void> {
  const channel = `probe_${randomUUID().replaceAll("-", "")}`;
  const heard = new AbortController();
  client.once("notification", () => heard.abort());
  await client.query(`LISTEN ${channel}`);
  const other = await connectClient(url);
  await other.query(`NOTIFY ${channel}`).finally(() => other.end());
  await pause(NOTIFICATION_MS, heard.signal);
  // On a stalled machine, a notification that is late still comes before the answer to this.
  await client.query(`UNLISTEN ${channel}`);
  if (heard.signal.aborted) return;
  throw unusable(
    "DATABASE_URL leads to a connection pooler in transaction mode, such as PgBouncer, which Switchboard cannot work through. " +
      "Use the database's direct address, or a pooler in session mode (pool_mode = session).",
  );
}

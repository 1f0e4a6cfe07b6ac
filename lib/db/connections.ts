// Every connection to PostgreSQL is made here.

import pg from "pg";
import { log } from "../core/log.ts";
import { withExplicitSslMode } from "./tls.ts";

/** A last resort. Summing a year's ledger again, the longest statement that a server makes, stays well within it. */
const LONGEST_STATEMENT_MS = 30 * 60 * 1000;

/** Not longer, since behind a pooler an idle connection keeps a place from other processes. */
const IDLE_MS = 30_000;

export function connectionConfig(url: string): pg.ClientConfig {
  return {
    connectionString: withExplicitSslMode(url),
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    connectionTimeoutMillis: 10_000,
  };
}

/**
 * Prisma's adapter reads and writes times as UTC whatever the session's zone is. So each session sets its own, with a
 * statement: a pooler refuses start-up options, and `options` in the URL would replace them.
 */
export const SESSION_SETTINGS = "SET TIME ZONE 'UTC'; SET DateStyle = ISO";

/** Ends a connection at once. `end()` would wait for an answer that a silent connection never gives. */
export function destroyConnection(client: pg.Client): void {
  client.connection.stream.destroy();
}

/** A process's connections to one database. */
export interface Connections {
  url: string;
  pool(max: number): pg.Pool;
  /** Ends every pooled connection, and so fails the statements that wait on them. The pools then open new ones. */
  dropAll(): void;
}

export function connectionsTo(url: string, leaseSeconds: number): Connections {
  const open = new Set<pg.Client>();
  // A process that is cut off in a transaction must not keep its locks from the one that takes over.
  const settings = `${SESSION_SETTINGS}; SET idle_in_transaction_session_timeout = ${Math.round(Math.max(10, 2 * leaseSeconds) * 1000)}`;
  return {
    url,
    pool(max) {
      const pool = new pg.Pool({
        ...connectionConfig(url),
        max,
        // A new connection has to load PostgreSQL's caches and plan every statement again, which a member would wait for.
        idleTimeoutMillis: IDLE_MS,
        // This one also bounds the wait for a free connection.
        connectionTimeoutMillis: 30_000,
        query_timeout: LONGEST_STATEMENT_MS,
        async onConnect(connected) {
          const client = connected as pg.Client;
          open.add(client);
          client.once("end", () => open.delete(client));
          client.on("error", (err) => log.warn({ err }, "A database connection failed"));
          await client.query(settings);
        },
      });
      // The connection's own listener has logged it. graphile-worker looks for a listener of each of these events.
      return pool.on("error", () => {}).on("connect", () => {});
    },
    dropAll: () => open.forEach(destroyConnection),
  };
}

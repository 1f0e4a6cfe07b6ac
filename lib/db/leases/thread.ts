// The entry of the thread that renews leases. It is never imported.

import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import pg from "pg";
import { messageOf } from "../../core/errors.ts";
import { connectionConfig, destroyConnection } from "../connections.ts";
import type { FromThread, Leased, LeaseNews, ThreadSettings, ToThread } from "./leases.ts";

const { url, leaseSeconds } = workerData as ThreadSettings;
const EVERY_MS = Math.min(leaseSeconds / 3, 5) * 1000;
const SOON_MS = 100;

/** A main thread that has not turned for this long never will, and its runs are better off elsewhere. */
const HUNG_MS = 5 * 60 * 1000;

const kept = new Map<number, Leased>();
let heardAt = Date.now();
let client: pg.Client | undefined;

parentPort?.on("message", (message: ToThread) => {
  heardAt = Date.now();
  if (message === "alive") return;
  if ("release" in message) kept.delete(message.release);
  else kept.set(message.key, message.renew);
});

function tell(message: FromThread): void {
  parentPort?.postMessage(message);
}

async function connected(): Promise<pg.Client> {
  if (client) return client;
  // The timeout is what notices a connection that has gone silent, while there is still time to renew on a new one.
  client = new pg.Client({ ...connectionConfig(url), query_timeout: Math.max(EVERY_MS, 1000) }).on("error", () => {});
  await client.connect();
  return client;
}

/**
 * A row that is locked is passed over, so that it holds up no other. A lease at the epoch has been given up on purpose.
 * Gives what is known of each run, and whether any row was passed over.
 */
async function renewAll(table: Leased["table"]): Promise<{ news: [number, LeaseNews][]; isComplete: boolean }> {
  const leases = [...kept].filter(([, leased]) => leased.table === table);
  if (leases.length === 0) return { news: [], isComplete: true };
  const isRun = table === "Run";
  const isOurs = `t.id = l.id AND t."leaseUntil" > 'epoch' ${isRun ? "AND t.fence = l.fence" : ""}`;
  const { rows } = await (await connected()).query<{ key: number; stop: boolean; renewed: boolean }>(
    `WITH l AS (SELECT * FROM unnest($1::float8[], $2::text[], $3::int[]) AS l (key, id, fence)),
    free AS (SELECT t.id FROM "${table}" t JOIN l ON ${isOurs} FOR NO KEY UPDATE OF t SKIP LOCKED),
    renewed AS (
      UPDATE "${table}" SET "leaseUntil" = now() + make_interval(secs => $4) WHERE id IN (SELECT id FROM free) RETURNING id
    )
    SELECT l.key, ${isRun ? 't."cancelRequested"' : "false"} AS stop, l.id IN (SELECT id FROM renewed) AS renewed
    FROM l JOIN "${table}" t ON ${isOurs}`,
    [
      leases.map(([key]) => key),
      leases.map(([, { id }]) => id),
      leases.map(([, leased]) => ("fence" in leased ? leased.fence : 0)),
      leaseSeconds,
    ],
  );
  const found = new Map(rows.map((row) => [row.key, row]));
  const news = leases.flatMap(([key]): [number, LeaseNews][] => {
    if (!found.has(key)) return [[key, "lost"]];
    return found.get(key)?.stop ? [[key, "stop"]] : [];
  });
  return { news: isRun ? news : [], isComplete: rows.every(({ renewed }) => renewed) };
}

/** Gives how long to wait before the next round. */
async function round(): Promise<number> {
  let wait = EVERY_MS;
  for (const table of ["Run", "CallIntent", "Worker"] as const) {
    const { news, isComplete } = await renewAll(table);
    if (news.length > 0) tell({ news });
    if (!isComplete) wait = SOON_MS;
  }
  return wait;
}

for (let wait = SOON_MS, failures = 0; ; ) {
  await sleep(wait);
  try {
    wait = Date.now() - heardAt < HUNG_MS ? await round() : EVERY_MS;
    failures = 0;
  } catch (error) {
    if (client) destroyConnection(client);
    client = undefined;
    tell({ error: messageOf(error) });
    wait = ++failures === 1 ? 0 : Math.min(EVERY_MS, 1000);
  }
}

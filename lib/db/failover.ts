import pg from "pg";
import { pause } from "../core/abort.ts";
import { connectionConfig } from "./connections.ts";

async function newConnectionWorks(url: string): Promise<boolean> {
  const client = new pg.Client({ ...connectionConfig(url), query_timeout: 10_000 }).on("error", () => {});
  try {
    await client.connect();
    await client.query("SELECT 1");
    return true;
  } catch {
    return false;
  } finally {
    void client.end();
  }
}

/**
 * After a failover, open connections can go silent without closing. A database that is only slow is slow for a new
 * connection too, so this resolves only once a new one has answered while `client` still has not. It rejects when
 * `client` fails or ends.
 */
export async function untilSilent(
  client: pg.Client,
  url: string,
  patienceMs: number,
  ended: AbortSignal,
): Promise<void> {
  for (;;) {
    await pause(patienceMs, ended);
    const answer = client.query("SELECT 1").then(() => true);
    const isAnswered = (): Promise<boolean> => Promise.race([answer, pause(patienceMs, ended).then(() => false)]);
    while (!(await isAnswered())) {
      ended.throwIfAborted();
      if ((await newConnectionWorks(url)) && !(await isAnswered())) return;
    }
  }
}

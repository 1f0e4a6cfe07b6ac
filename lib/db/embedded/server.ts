import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import pg from "pg";
import { pause } from "../../core/abort.ts";
import { SwitchboardError } from "../../core/errors.ts";
import { log } from "../../core/log.ts";
import { oneAtATime } from "../../core/one-at-a-time.ts";
import { connectionConfig } from "../connections.ts";
import type { Cluster } from "./cluster.ts";
import { control, initialise, locate, recordedPort } from "./cluster.ts";
import { forgetOwner, hasLiveOwner, recordOwner } from "./owner.ts";
import { checkVersionFits } from "./version.ts";

const OWNER_LOCK = 72_707_370;
const OWNER_PATIENCE_MS = 60_000;
const RETRY_MS = 500;

export interface EmbeddedDatabase {
  url: string;
  /** False when another live process runs this database, and will be the one to stop it. */
  owned: boolean;
  stop(): Promise<void>;
}

/** Rejects if `wanted` is taken. With none, the system chooses. */
export function freePort(wanted = 0): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().once("error", reject);
    probe.listen(wanted, "127.0.0.1", () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

async function open(url: string): Promise<pg.Client> {
  const client = new pg.Client(connectionConfig(url));
  client.on("error", (err) => log.warn({ err }, "The embedded database closed its connection"));
  await client.connect();
  return client;
}

/** The same as last time if it is free, so that a worker that outlives the server finds the database again. */
async function choosePort({ home }: Cluster): Promise<string> {
  const file = path.join(home, "port");
  const last = existsSync(file) ? Number(readFileSync(file, "utf8")) : 0;
  const port = String(await freePort(last).catch(() => freePort()));
  writeFileSync(file, port);
  return port;
}

function startOn(cluster: Cluster, port: string): Promise<void> {
  return control(cluster, "start", "--log", "server.log", "--options", `-p ${port}`);
}

/** Decides between two processes that find no owner at the same moment. */
async function takeOwnerLock(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query<{ owned: boolean }>("SELECT pg_try_advisory_lock($1) AS owned", [OWNER_LOCK]);
  return rows[0]?.owned === true;
}

/** Looks for the database until its owner, which is starting or restarting it, has it running. */
async function waitForOwner(cluster: Cluster, urlAt: (port: string) => string): Promise<string | undefined> {
  for (const until = Date.now() + OWNER_PATIENCE_MS; hasLiveOwner(cluster.home); await pause(RETRY_MS)) {
    const port = recordedPort(cluster);
    const client = port && (await open(urlAt(port)).catch(() => undefined));
    if (port && client) return client.end().then(() => urlAt(port));
    if (Date.now() < until) continue;
    const message = `Another Switchboard runs the database in ${cluster.home}, but it does not answer. See that one's log.`;
    throw new SwitchboardError("database_unusable", message);
  }
  return undefined;
}

/** Starts the database again, on its port, whenever it ends. Returns the function that stops doing so. */
function supervise(cluster: Cluster, url: string, first: pg.Client): () => Promise<void> {
  const stopping = new AbortController();
  let client = first;
  const reconnecting = oneAtATime(
    async () => {
      await pause(RETRY_MS, stopping.signal);
      if (stopping.signal.aborted) return;
      client = await open(url).catch(async () => {
        log.warn("The embedded database does not answer; starting it again");
        // This fails, and does no harm, while PostgreSQL is still running and recovers by itself.
        await startOn(cluster, new URL(url).port);
        return open(url);
      });
      client.once("end", reconnecting.request);
      await takeOwnerLock(client);
    },
    (err) => {
      log.error({ err }, "Could not start the embedded database again yet");
      reconnecting.request();
    },
  );
  client.once("end", reconnecting.request);
  return async () => {
    stopping.abort();
    await reconnecting.stop();
    await client.end();
  };
}

/**
 * Starts the PostgreSQL in `dataDir` on a free loopback port, joins one that a live process runs, or takes over one
 * that a killed process left running. Only its owner ever stops it and, if `supervised`, restarts it.
 */
export async function startEmbeddedDatabase(dataDir: string, { supervised = false } = {}): Promise<EmbeddedDatabase> {
  const cluster = locate(dataDir);
  const passwordFile = path.join(cluster.home, "password");
  if (!existsSync(cluster.data)) await initialise(cluster, passwordFile);
  const urlAt = (port: string): string =>
    `postgresql://switchboard:${readFileSync(passwordFile, "utf8")}@127.0.0.1:${port}/postgres`;
  const joined = (url: string): EmbeddedDatabase => ({ url, owned: false, stop: async () => {} });

  const othersUrl = await waitForOwner(cluster, urlAt);
  if (othersUrl) return joined(othersUrl);

  let port = recordedPort(cluster);
  // Nothing answering means that the record is stale, which PostgreSQL clears up when it starts.
  let client = port ? await open(urlAt(port)).catch(() => undefined) : undefined;
  if (!port || !client) {
    checkVersionFits(cluster.binaries, cluster.data);
    port = await choosePort(cluster);
    await startOn(cluster, port);
    client = await open(urlAt(port));
  }
  const [url, owner] = [urlAt(port), client];
  if (!(await takeOwnerLock(owner))) return owner.end().then(() => joined(url));

  recordOwner(cluster.home);
  const letGo = supervised ? supervise(cluster, url, owner) : () => owner.end();
  return {
    url,
    owned: true,
    async stop() {
      await letGo();
      try {
        if (recordedPort(cluster)) await control(cluster, "stop", "--mode=fast");
      } finally {
        forgetOwner(cluster.home);
      }
    },
  };
}

import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import pg from "pg";
import { SwitchboardError } from "../../core/errors.ts";
import { log } from "../../core/log.ts";
import { type Account, binariesFor, canEnter, databaseAccount } from "./binaries.ts";

const OWNER_LOCK = 72_707_370;

export interface EmbeddedDatabase {
  url: string;
  /** False when another live process runs this database, and will be the one to stop it. */
  owned: boolean;
  stop(): Promise<void>;
}

interface Cluster {
  /** Holds the data, the server's log and the password, and belongs to the account that runs the server. */
  home: string;
  data: string;
  binaries: string;
  account: Account | undefined;
}

export function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().once("error", reject);
    probe.listen(0, "127.0.0.1", () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

function run({ home, binaries, account }: Cluster, program: string, args: string[]): void {
  // On Windows the server inherits a pipe and holds it open, so `pg_ctl` is given none.
  const stdio = program === "pg_ctl" ? "ignore" : "pipe";
  const env = { ...process.env, LC_ALL: "C" };
  const result = spawnSync(path.join(binaries, program), args, { ...account, cwd: home, env, stdio, encoding: "utf8" });
  if (result.status === 0) return;
  const reason = result.error?.message ?? result.stderr?.trim() ?? `see ${path.join(home, "server.log")}`;
  throw new SwitchboardError("database_unusable", `The embedded database failed in ${program}: ${reason}`);
}

function locate(dataDir: string): Cluster {
  const account = databaseAccount();
  const home = path.join(dataDir, "postgres");
  mkdirSync(home, { recursive: true, mode: 0o700 });
  if (account) {
    chmodSync(dataDir, statSync(dataDir).mode | 0o011);
    chownSync(home, account.uid, account.gid);
  }
  if (!canEnter(home, account)) {
    const message =
      `As root, the database runs as the user "postgres", who cannot reach the data folder ${dataDir}. ` +
      "Choose a --data-dir whose parent folders that user can enter.";
    throw new SwitchboardError("database_unusable", message);
  }
  return { home, data: path.join(home, "data"), binaries: binariesFor(account), account };
}

/** Made under another name first, so that an interrupted start leaves no half-made database. */
function initialise(cluster: Cluster, passwordFile: string): void {
  const unfinished = `${cluster.data}.new`;
  rmSync(unfinished, { recursive: true, force: true });
  writeFileSync(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600 });
  if (cluster.account) chownSync(passwordFile, cluster.account.uid, cluster.account.gid);
  run(cluster, "initdb", [
    "--pgdata",
    unfinished,
    "--username=switchboard",
    "--auth=scram-sha-256",
    "--pwfile",
    passwordFile,
    "--encoding=UTF8",
    "--locale=C",
    "--locale-provider=builtin",
    "--builtin-locale=C.UTF-8",
    "--set",
    "listen_addresses=127.0.0.1",
    "--set",
    "unix_socket_directories=",
  ]);
  renameSync(unfinished, cluster.data);
}

async function open(url: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on("error", (err) => log.warn({ err }, "The embedded database closed its connection"));
  await client.connect();
  return client;
}

function recordedPort({ data }: Cluster): string | undefined {
  const file = path.join(data, "postmaster.pid");
  return existsSync(file) ? readFileSync(file, "utf8").split(/\r?\n/)[3] : undefined;
}

/** Starts the PostgreSQL in `dataDir` on a free loopback port, or takes over one that a killed app left running. */
export async function startEmbeddedDatabase(dataDir: string): Promise<EmbeddedDatabase> {
  const cluster = locate(dataDir);
  const passwordFile = path.join(cluster.home, "password");
  if (!existsSync(cluster.data)) initialise(cluster, passwordFile);
  const urlAt = (port: string): string =>
    `postgresql://switchboard:${readFileSync(passwordFile, "utf8")}@127.0.0.1:${port}/postgres`;
  const control = (...args: string[]): void => run(cluster, "pg_ctl", [...args, "--wait", "--pgdata", cluster.data]);

  let port = recordedPort(cluster);
  // Nothing answering means that the record is stale, which PostgreSQL clears up when it starts.
  let client = port ? await open(urlAt(port)).catch(() => undefined) : undefined;
  if (!port || !client) {
    port = String(await freePort());
    control("start", "--log", "server.log", "--options", `-p ${port}`);
    client = await open(urlAt(port));
  }

  // The lock lasts as long as this connection, so it tells a live owner from a killed one.
  const owner = client;
  const { rows } = await owner.query<{ owned: boolean }>("SELECT pg_try_advisory_lock($1) AS owned", [OWNER_LOCK]);
  const owned = rows[0]?.owned === true;
  return {
    url: urlAt(port),
    owned,
    async stop() {
      await owner.end();
      if (owned && recordedPort(cluster)) control("stop", "--mode=fast");
    },
  };
}

// The embedded database's folder, and PostgreSQL's programs that work on it.

import { type StdioOptions, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import {
  appendFileSync,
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
import path from "node:path";
import { messageOf, SwitchboardError } from "../../core/errors.ts";
import type { Account } from "./binaries.ts";
import { binariesFor, canEnter, databaseAccount } from "./binaries.ts";
import { majorVersionOf } from "./version.ts";

export interface Cluster {
  /** Holds the data, the server's log and the password, and belongs to the account that runs the server. */
  home: string;
  data: string;
  binaries: string;
  account: Account | undefined;
}

async function run({ home, binaries, account }: Cluster, program: string, args: string[]): Promise<void> {
  // On Windows the server inherits a pipe and holds it open, so `pg_ctl` is given none.
  const stdio: StdioOptions = ["ignore", "ignore", program === "pg_ctl" ? "ignore" : "pipe"];
  const child = spawn(path.join(binaries, program), args, {
    ...account,
    cwd: home,
    env: { ...process.env, LC_ALL: "C" },
    stdio,
  });
  let reason = "";
  child.stderr?.on("data", (chunk) => (reason += chunk));
  const [code] = await once(child, "close").catch((error: unknown) => {
    reason = messageOf(error);
    return [];
  });
  if (code === 0) return;
  reason = reason.trim() || `see ${path.join(home, "server.log")}`;
  throw new SwitchboardError("database_unusable", `The embedded database failed in ${program}: ${reason}`);
}

export function control(cluster: Cluster, ...args: string[]): Promise<void> {
  return run(cluster, "pg_ctl", [...args, "--wait", "--pgdata", cluster.data]);
}

export function locate(dataDir: string): Cluster {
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

/** Sorts by code point, and knows upper from lower case in every script. From 17 on, that needs nothing of the system. */
function localeOptions(major: number): string[] {
  const letters = major >= 17 ? ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"] : ["--lc-ctype=C.UTF-8"];
  return ["--locale=C", ...letters];
}

/** Made under another name first, so that an interrupted start leaves no half-made database. */
export async function initialise(cluster: Cluster, passwordFile: string): Promise<void> {
  const unfinished = `${cluster.data}.new`;
  rmSync(unfinished, { recursive: true, force: true });
  writeFileSync(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600 });
  if (cluster.account) chownSync(passwordFile, cluster.account.uid, cluster.account.gid);
  await run(cluster, "initdb", [
    "--pgdata",
    unfinished,
    "--username=switchboard",
    "--auth=scram-sha-256",
    "--pwfile",
    passwordFile,
    "--encoding=UTF8",
    ...localeOptions(majorVersionOf(cluster.binaries)),
  ]);
  appendFileSync(
    path.join(unfinished, "postgresql.conf"),
    "listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\n",
  );
  renameSync(unfinished, cluster.data);
}

export function recordedPort({ data }: Cluster): string | undefined {
  const file = path.join(data, "postmaster.pid");
  return existsSync(file) ? readFileSync(file, "utf8").split(/\r?\n/)[3] : undefined;
}

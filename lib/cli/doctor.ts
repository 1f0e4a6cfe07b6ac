// `switchboard doctor`. It only reads: it makes no folder or secret, and applies no migration.

import { existsSync } from "node:fs";
import type pg from "pg";
import { backupFolder } from "../backups/folder.ts";
import { backupStatus } from "../backups/status.ts";
import { publicAddress } from "../catalog/public-address.ts";
import { messageOf } from "../core/errors.ts";
import { connectDatabase } from "../db/client.ts";
import { checkServer, checkSessionsLast, connectClient } from "../db/connect-client.ts";
import { connectionsTo } from "../db/connections.ts";
import { visitEmbeddedDatabase } from "../db/embedded/visit.ts";
import { dataFolderPath, secretFile, storedSecret } from "./data-folder.ts";
import { checkBackups } from "./doctor/check-backups.ts";
import { appliedMigrations, checkMigrations, checkRights } from "./doctor/check-database.ts";
import { checkDisk } from "./doctor/check-disk.ts";
import { checkProviders } from "./doctor/check-providers.ts";
import { checkProxy } from "./doctor/check-proxy.ts";
import { checkSecret } from "./doctor/check-secret.ts";
import { type Finding, note, ok, problem } from "./doctor/finding.ts";
import { NOTHING_STORED, readStored, type Stored } from "./doctor/read-stored.ts";
import { loadConfig } from "./load-config.ts";
import { MIGRATIONS } from "./open-runtime.ts";
import type { CommandContext } from "./open-workspace.ts";

const MARKS = { ok: "ok  ", note: "note", problem: "FAIL" };
const UNREAD = "Not checked, since the database could not be read.";

/** Prints what a check finds, and says whether all of it was `ok`. What the check throws is a problem too. */
type Check = (topic: string, find: () => Finding | Finding[] | Promise<Finding | Finding[]>) => Promise<boolean>;

interface Examined {
  /** None where the database could not be read. */
  stored?: Stored;
  /** Only of a database that has this release's tables, and keeps its sessions. */
  usableUrl?: string;
}

async function examineTables(check: Check, client: pg.Client, url: string): Promise<Examined> {
  const keepsSessions = await check("Pooler", async () => {
    await checkSessionsLast(client, url);
    return ok("There is none, or it is in session mode.");
  });
  let stored: Stored | undefined;
  const isCurrent = await check("Migrations", async () => {
    const applied = await appliedMigrations(client);
    stored = applied.length > 0 ? await readStored(client) : NOTHING_STORED;
    return checkMigrations(applied, MIGRATIONS);
  });
  return { stored, usableUrl: keepsSessions && isCurrent ? url : undefined };
}

async function examineDatabase(check: Check, { settings, onExit }: CommandContext, folder: string): Promise<Examined> {
  let url = settings.DATABASE_URL;
  let client: pg.Client | undefined;
  await check("Database", async () => {
    const embedded = url ? undefined : await visitEmbeddedDatabase(folder);
    if (embedded) onExit(embedded.stop);
    url ??= embedded?.url;
    if (!url)
      return problem(`There is none in ${folder}. Start the server once, or give its --data-dir or DATABASE_URL.`);
    client = await connectClient(url);
    await checkServer(client);
    return checkRights(client);
  });
  if (!url || !client) return {};
  const examined = await examineTables(check, client, url);
  await client.end();
  return examined;
}

async function examineBackups({ stored, usableUrl }: Examined, dataFolder: string): Promise<Finding[]> {
  if (!stored) return [note(UNREAD)];
  if (!usableUrl) return [note("Not checked until the database is ready; see above.")];
  const db = connectDatabase(connectionsTo(usableUrl, 0));
  const status = await backupStatus(db, stored.settings).finally(() => db.$disconnect());
  const folder = backupFolder({ environment: process.env, dataFolder });
  const room = status.state === "off" ? [] : [checkDisk(folder, status.lastGood?.bytes)];
  return [checkBackups(status, folder, stored.isInUse), ...room];
}

/** Says whether it found no problem. */
export async function doctor(context: CommandContext, configFile: string | undefined): Promise<boolean> {
  let problems = 0;
  const check: Check = async (topic, find) => {
    const found = await Promise.resolve()
      .then(find)
      .catch((error: unknown) => problem(messageOf(error)));
    const findings = [found].flat();
    for (const { level, text } of findings) console.log(`${MARKS[level]}  ${topic.padEnd(10)}  ${text}`);
    problems += findings.filter(({ level }) => level === "problem").length;
    return findings.every(({ level }) => level === "ok");
  };

  const folder = dataFolderPath(context.dataDir, !context.settings.DATABASE_URL);
  const examined = await examineDatabase(check, context, folder);
  const { settings, entries, isInUse } = examined.stored ?? NOTHING_STORED;
  let secret = context.settings.SWITCHBOARD_SECRET;
  await check("Secret", () => {
    const file = secret ? undefined : secretFile(folder);
    if (file && existsSync(file)) secret = storedSecret(folder);
    return examined.stored ? checkSecret(secret, file, entries) : note(UNREAD);
  });
  await check("Disk", () => checkDisk(folder));
  await check("Providers", async () => {
    const findings = await checkProviders(entries, secret ?? "", await loadConfig(configFile));
    return examined.stored ? findings : [note("Only those outside the database were looked for."), ...findings];
  });
  await check("Proxy", () => {
    const address = publicAddress(settings, process.env);
    if (!address) return note("Not checked without a public address. Behind a proxy, set SWITCHBOARD_PUBLIC_URL.");
    return secret ? checkProxy(address, secret, isInUse) : note("Not checked without the secret.");
  });
  await check("Backups", () => examineBackups(examined, folder));
  console.log(
    problems === 0 ? "\nNo problems found." : `\n${problems} ${problems === 1 ? "problem" : "problems"} found.`,
  );
  return problems === 0;
}

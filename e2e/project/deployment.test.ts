import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { planBackup } from "../../lib/backups/feature.ts";
import { nextBackupTime } from "../../lib/backups/status.ts";
import { isFromAnotherSite } from "../../lib/catalog/public-address.ts";
import { checkProxy } from "../../lib/cli/doctor/check-proxy.ts";
import { MIGRATIONS } from "../../lib/cli/open-runtime.ts";
import { readSettings } from "../../lib/cli/settings.ts";
import { restoreBackup } from "../../lib/db/backup/restore-backup.ts";
import { freePort } from "../../lib/db/embedded/server.ts";
import { proofOfSecret } from "../../lib/deployment/proxy-check.ts";
import { migrateQueue } from "../../lib/jobs/graphile.ts";
import { createDatabase, query, temporaryFolder } from "../support/postgres.ts";
import { serve } from "../support/serve.ts";
import { launch } from "../support/server-process.ts";
import { startTestApp } from "../support/test-app.ts";

const SECRET = "a-secret-for-tests-only";
const home = temporaryFolder();
const folder = path.join(home, "backups");
const environment: Record<string, string> = { SWITCHBOARD_BACKUP_FOLDER: folder };
const { url, admin, vendor, sql, databaseUrl, restartRuns } = await startTestApp({ environment, models: false });
afterAll(() => rmSync(home, { recursive: true }));

const backups = async () => (await admin.get("/deployment")).backups;
const scheduled = () => readdirSync(folder).filter((name) => /^scheduled-20.*-\w{6}\.backup/.test(name));
const jobsDue = () => sql("SELECT FROM graphile_worker.jobs WHERE task_identifier = 'backUp' AND run_at <= now()");
const settled = () => expect.poll(jobsDue).toEqual([]);
const twoDaysPass = () => sql(`UPDATE "Backup" SET "startedAt" = "startedAt" - interval '2 days'`);

test("the public address decides callbacks, links and the origin check; the environment wins; a path is refused", async () => {
  const refusalOf = async (publicUrl: unknown) => (await admin.send("PATCH", "/settings", { publicUrl })).body.error;
  for (const address of ["https://example.com/chat", "https://example.com/?a", "https://example.com\\chat"]) {
    expect((await refusalOf(address)).message).toContain("needs a host name of its own");
    expect(() => readSettings({ SWITCHBOARD_PUBLIC_URL: address })).toThrow("needs a host name of its own");
  }
  expect((await refusalOf("chat.example.com")).message).toContain("starts with http:// or https://");
  const mail = { host: "127.0.0.1", port: await freePort(), security: "none", from: "chat@example.com" };
  expect((await admin.send("PUT", "/mail-servers/smtp", mail)).body.error.message).toContain("public address first");

  const from = (origin: string) => isFromAnotherSite(new Headers({ host: "127.0.0.1:3000", origin }));
  expect(await from("https://chat.example.com")).toBe(true);
  await admin.patch("/settings", { publicUrl: "https://Chat.Example.com:443/" });
  expect([await from("https://chat.example.com"), await from("https://example.com")]).toEqual([false, true]);
  expect((await admin.get("/me")).publicUrl).toBe("https://chat.example.com");
  expect(JSON.stringify(await admin.get("/auth/mcp/any/client"))).toContain('"https://chat.example.com/api/v1/auth/');
  await admin.put("/mail-servers/smtp", mail);
  expect((await refusalOf(null)).message).toContain("Links in mail need this address");
  await admin.delete("/mail-servers/smtp");

  environment.SWITCHBOARD_PUBLIC_URL = "https://fixed.example.com";
  expect(await admin.get("/deployment")).toMatchObject({
    publicUrl: "https://fixed.example.com",
    forwardedOrigin: url,
  });
  expect((await refusalOf("https://other.example.com")).message).toContain("SWITCHBOARD_PUBLIC_URL");
  delete environment.SWITCHBOARD_PUBLIC_URL;
  await admin.patch("/settings", { publicUrl: null });
});

test("a backup's time follows the workspace's clocks", async () => {
  const next = async (settings: object) =>
    (await nextBackupTime({ timeZone: "Europe/Berlin", ...settings }, new Date("2026-03-27T12:00Z"))).toISOString();
  expect(await next({ backupEvery: "hour", backupTime: "03:20" })).toBe("2026-03-27T12:20:00.000Z");
  expect(await next({ backupEvery: "day" })).toBe("2026-03-28T02:00:00.000Z");
  expect(await next({ backupEvery: "week" })).toBe("2026-03-29T01:00:00.000Z");
});

test("a scheduled backup is made once, made up at a start, and prunes only its own after a good one", async () => {
  // Half a day away, so that the real clock never makes one due.
  const backupTime = new Date(Date.now() + 12 * 3600_000).toISOString().slice(11, 16);
  await admin.patch("/settings", { backupEvery: "day", backupTime, backupsKept: 2 });
  await settled();
  const first = (await backups()).lastGood;
  expect([statSync(folder).mode & 0o777, statSync(first.file).mode & 0o777]).toEqual([0o700, 0o600]);
  const others = ["scheduled-1999-01-01T000000-abcdef.backup", "team.backup"];
  for (const name of others) writeFileSync(path.join(folder, name), "not the schedule's");

  await twoDaysPass();
  expect((await backups()).state).toBe("overdue");
  await Promise.all([planBackup(), planBackup(), planBackup()]);
  await settled();
  const kept = scheduled();
  expect(kept).toHaveLength(2);

  await twoDaysPass();
  const { lastGood } = await backups();
  renameSync(folder, `${folder}-away`);
  writeFileSync(folder, "in the way");
  await planBackup();
  await settled();
  expect(await backups()).toMatchObject({
    state: "failed",
    lastGood,
    failure: { message: expect.stringContaining("could not be written") },
  });
  rmSync(folder);
  renameSync(`${folder}-away`, folder);
  expect(scheduled()).toEqual(kept);

  const cutOff = path.join(folder, "scheduled-2001-01-01T000000-abcdef.backup");
  writeFileSync(`${cutOff}.partial`, "what a crash left");
  await sql(`INSERT INTO "Backup" ("startedAt", host, file) VALUES (now(), 'here', $1)`, cutOff);
  await restartRuns();
  await expect.poll(async () => (await backups()).state).toBe("waiting");
  await settled();
  expect([scheduled().length, existsSync(first.file)]).toEqual([2, false]);
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(others));

  const copy = await createDatabase();
  await restoreBackup(copy, (await backups()).lastGood.file, MIGRATIONS, () => migrateQueue(copy));
  expect(await query(copy, `SELECT email, (SELECT count(*) FROM "Backup") AS backups FROM "User"`)).toEqual([
    { email: "admin@example.com", backups: "0" },
  ]);
});

test("the doctor names what is wrong, makes no paid call, and leaves nothing behind", async () => {
  const cwd = path.join(home, "empty");
  mkdirSync(cwd);
  const doctor = async (env: Record<string, string>) => {
    const process = launch(["doctor"], env, cwd);
    return `${await process.exited}\n${process.output()}`;
  };
  const nobody = `127.0.0.1:${await freePort()}`;
  await admin.put("/providers/vendor", vendor.provider("anthropic"));
  await admin.put("/models/typo", { provider: "vendor", name: "no-such-model" });
  const env = { ...environment, DATABASE_URL: databaseUrl, SWITCHBOARD_SECRET: SECRET, SWITCHBOARD_PUBLIC_URL: url };
  const [healthy, wrongSecret, down] = await Promise.all([
    doctor(env),
    doctor({ ...env, SWITCHBOARD_SECRET: "another-secret-altogether" }),
    doctor({
      ...env,
      DATABASE_URL: `postgresql://user:hidden@${nobody}/chat`,
      SWITCHBOARD_PUBLIC_URL: `http://${nobody}`,
      OPENAI_API_KEY: "a-hidden-key",
      OPENAI_BASE_URL: `http://${nobody}`,
    }),
  ]);
  expect(healthy).toMatch(/^0\nok +Database.*\nok +Pooler.*\nok +Migrations.*\nok +Secret.*\n\w+ +Disk/);
  expect(healthy).toMatch(/note +Providers +vendor answers, but does not list no-such-model/);
  expect(healthy).toMatch(/(ok +Proxy.*\n){3}ok +Backups +The last good one/);
  expect(wrongSecret).toMatch(/^1\n[\s\S]*FAIL +Secret .*providers\/vendor[\s\S]*FAIL +Proxy .*another secret/);
  expect(down).toMatch(
    /^1\nFAIL +Database +Could not connect[\s\S]*FAIL +Providers +openai.*\nnote +Proxy +Not checked/,
  );
  expect([down.includes("hidden"), vendor.requests, readdirSync(cwd)]).toEqual([false, [], []]);
});

test("the doctor notices a proxy that buffers, limits a body and hides the host; its proof expires", async () => {
  const proxy = await serve(async (request, response) => {
    if (Buffer.concat(await request.toArray()).length > 2 ** 20) return void response.writeHead(413).end("<html>");
    const whole = await (await fetch(url + request.url, { method: "POST" })).text();
    response.writeHead(200, { "content-type": "text/event-stream" }).end(whole);
  });
  onTestFinished(proxy.close);
  expect(await checkProxy(proxy.url, SECRET, true)).toEqual([
    { level: "note", text: expect.stringContaining(`arrive as ${url}`) },
    { level: "problem", text: expect.stringContaining("proxy_buffering off") },
    { level: "problem", text: expect.stringContaining("client_max_body_size") },
  ]);
  for (const proof of [proofOfSecret(SECRET, Date.now() - 1), "nonsense"])
    expect((await admin.send("POST", `/auth/proxy-checks/${proof}`)).status).toBe(403);
});

const root = path.resolve(import.meta.dirname, "../..");

test.skipIf(!existsSync(path.join(root, ".git")))(
  "git ignores backups and secrets, but for each release's backup",
  () => {
    const ignored = ["team.backup", "a/b.backup.partial", ".env.production", "data/secret", "data/postgres/password"];
    const asked = ["check-ignore", "--no-index", ...ignored, "e2e/upgrade/9.9.9.backup"];
    expect(spawnSync("git", asked, { cwd: root, encoding: "utf8" }).stdout.trim().split("\n")).toEqual(ignored);
  },
);

test("compose passes .env to the server and the worker, and the image takes only listed files", () => {
  const read = (name: string) => readFileSync(path.join(root, name), "utf8");
  expect(parse(read("compose.yaml"), { merge: true }).services).toMatchObject({
    web: { env_file: ".env" },
    worker: { env_file: ".env" },
  });
  const [first, ...rules] = read(".dockerignore").match(/^[^#\n].*/gm) ?? [];
  expect(first).toBe("*");
  expect(rules.filter((rule) => rule.startsWith("!") && !existsSync(path.join(root, rule.slice(1))))).toEqual([]);
  expect(rules).toEqual(expect.arrayContaining(["**/.env*", "**/*.backup*"]));
});

import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { startSimulator } from "../simulator/index.ts";
import { ADMIN, Client } from "../support/client.ts";
import { serverNode } from "../support/cluster.ts";
import { SSO_CLIENT, startIdentityProvider } from "../support/identity-provider.ts";
import { createDatabase, query, temporaryFolder } from "../support/postgres.ts";
import { gate } from "../support/serve.ts";
import { type CookieJar, postToAuth, signInWithPassword, signInWithSso } from "../support/sign-in.ts";
import { greedy } from "../support/spending.ts";
import { proxyTo } from "../support/tcp-proxy.ts";
import { connectModels } from "../support/workspace.ts";

// The promises that take real servers to test: two on one database, the first of them behind a proxy.

const LEASE_SECONDS = 4;
const folder = temporaryFolder();
const config = path.join(folder, "config.mjs");
writeFileSync(
  config,
  `export default { middleware: [{ run(context, next) {
    if (context.metadata.freezeMs) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, context.metadata.freezeMs);
    return next();
  } }] };`,
);
const databaseUrl = await createDatabase();
const sql = (text: string, ...values: unknown[]) => query(databaseUrl, text, values);
const [vendor, proxy] = await Promise.all([startSimulator(), proxyTo(databaseUrl)]);
const [first, second] = await Promise.all([
  serverNode(`${proxy.url}?options=-c%20statement_timeout%3D60000`, ["--config", config], LEASE_SECONDS).start(),
  serverNode(databaseUrl, [], LEASE_SECONDS).start(),
]);
const { admin } = first;
await connectModels(admin, vendor);
afterAll(async () => {
  await Promise.all([first.stop(), second.stop(), vendor.close()]);
  proxy.close();
  rmSync(folder, { recursive: true });
});

const statusWith = async (jar: CookieJar) => (await jar.fetch(`${second.admin.url}/api/v1/me`)).status;

test("with options in DATABASE_URL and a database in another zone, times are right and a daily budget holds", async () => {
  const member = await admin.addUser("Daily");
  await admin.put("/budgets/daily", { scope: "user", subject: member.id, period: "day", limitUsd: "0.1" });
  vendor.reply(greedy);
  const { createdAt } = await member.run({ input: "Go" });
  const [{ at }] = await sql(`SELECT at FROM "LedgerEntry" WHERE "userId" = $1`, member.id);
  for (const time of [at, new Date(createdAt)]) expect(Math.abs(time.getTime() - Date.now())).toBeLessThan(600_000);
  expect(Number((await member.get("/me/budgets")).data[0].spentUsd)).toBeGreaterThan(0.09);
});

test("a cookie that was copied before signing out opens nothing and is not renewed; other sign-ins go on", async () => {
  const [leaving, staying] = [await signInWithPassword(admin.url, ADMIN), await signInWithPassword(admin.url, ADMIN)];
  const copy = leaving.copy();
  // A renewed cookie is still the same sign-in.
  await leaving.fetch(`${admin.url}/api/auth/session`);
  expect(await statusWith(copy)).toBe(200);
  await postToAuth(leaving, admin.url, "signout");
  expect([await statusWith(copy), await statusWith(staying)]).toEqual([401, 200]);
  await copy.fetch(`${admin.url}/api/auth/session`);
  expect(copy.header()).not.toContain("session-token");
});

test("what a member spent still counts after they delete their account and sign in again", async ({
  onTestFinished,
}) => {
  const provider = await startIdentityProvider(`${admin.url}/api/auth/callback/sso-company`);
  onTestFinished(provider.close);
  await admin.put("/sso/company", { name: "Company", issuer: provider.url, ...SSO_CLIENT, allowNewMembers: true });
  await admin.put("/budgets/each", { scope: "user", period: "month", limitUsd: "0.05" });
  onTestFinished(() => admin.delete("/budgets/each"));
  vendor.reply(greedy);

  const jars = [];
  // The last time, the provider has another address for them.
  for (const email of ["returner@example.com", "returner@example.com", "renamed@example.com"]) {
    provider.accounts.returner = { email, email_verified: true };
    const jar = await signInWithSso(admin.url, "sso-company", "returner");
    const headers = { cookie: jar.header(), origin: admin.url };
    const browser = new Client(admin.url);
    await browser.send("POST", "/runs", { input: "Go" }, headers);
    for (const earlier of jars) expect(await statusWith(earlier)).toBe(401);
    expect((await browser.send("DELETE", "/me", { email }, headers)).status).toBe(204);
    jars.push(jar);
  }
  const outputUsd = vendor.requests.reduce((sum, { maxTokens = 0 }) => sum + (maxTokens * 15) / 1e6, 0);
  expect(outputUsd).toSatisfy((usd: number) => usd > 0.04 && usd <= 0.05);
});

test("the cost dashboard opens when the secret has been lost", async ({ onTestFinished }) => {
  const other = serverNode(databaseUrl, ["--queues", "none"]);
  other.env.SWITCHBOARD_SECRET = "not-the-secret-it-was-saved-with";
  await other.start();
  onTestFinished(async () => void (await other.stop()));
  expect((await other.admin.send("GET", "/dashboard?from=2026-01-01&to=2026-01-31")).status).toBe(200);
});

test("a server whose event loop is held for two leases keeps its runs, and none is billed twice", async () => {
  const rest = gate();
  vendor.reply({ text: ["One ", rest, "two."] });
  const stream = await admin.stream({ input: "Go" });
  const { runId } = await stream.until("text.delta");
  const frozen = await admin.stream({ input: "Freeze", metadata: { freezeMs: 2000 * LEASE_SECONDS } });
  await frozen.until("text.delta");
  rest.open();
  expect((await stream.run()).text).toBe("One two.");
  expect(await sql(`SELECT estimated FROM "LedgerEntry" WHERE "runId" = $1`, runId)).toEqual([{ estimated: false }]);
  await frozen.run();
});

const fields = (count: number, seed: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${seed}_${n}`, { type: "string", maxLength: n + 1 }]));

test.for([
  [
    "/v1/chat/completions",
    {
      model: "default",
      messages: [{ role: "user", content: "Hi" }],
      tools: Array.from({ length: 16 }, (_, n) => ({
        type: "function",
        function: { name: `tool${n}`, parameters: { type: "object", properties: fields(1000, n) } },
      })),
    },
  ],
  [
    "/api/v1/openapi-previews",
    { document: `openapi: 3.0.0\npaths:\n  /a:\n    get: {}\nx-notes:\n${"  - a: [1, 2]\n".repeat(60_000)}` },
  ],
] as const)("other requests are answered all through a heavy one to %s", async ([route, body]) => {
  vendor.reply({ text: "Fine." });
  const headers = { authorization: `Bearer ${ADMIN.key}`, "content-type": "application/json" };
  let status = 0;
  const began = performance.now();
  void fetch(admin.url + route, { method: "POST", headers, body: JSON.stringify(body) }).then((response) => {
    status = response.status;
  });
  let longestWait = 0;
  while (status === 0) {
    const asked = performance.now();
    await (await fetch(`${admin.url}/api/health`)).text();
    longestWait = Math.max(longestWait, performance.now() - asked);
  }
  // Work on the event loop would make one wait nearly as long as the whole request, on a machine of any speed.
  expect([status, longestWait < (performance.now() - began) / 2]).toEqual([200, true]);
});

test("a run finishes after the open database connections have gone silent", async () => {
  await second.stop();
  const rest = gate();
  vendor.reply({ text: ["One ", rest, "two."] });
  const { runId } = await (await admin.stream({ input: "Go" })).until("text.delta");
  proxy.silence();
  rest.open();
  await expect
    .poll(() => sql(`SELECT status FROM "Run" WHERE id = $1`, runId), { timeout: 45_000 })
    .toEqual([{ status: "completed" }]);
  await expect.poll(async () => (await admin.send("GET", `/runs/${runId}`)).body.text).toBe("One two.");
  const queued = await admin.run({ input: "Go", queue: {} });
  expect((await (await admin.follow(queued.id)).run()).status).toBe("completed");
}, 120_000);

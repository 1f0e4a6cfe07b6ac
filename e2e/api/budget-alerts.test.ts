import { createHmac } from "node:crypto";
import { afterAll, beforeEach, expect, test } from "vitest";
import type { Client } from "../support/client.ts";
import { bodyOf, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";

const { admin, vendor, sql } = await startTestApp();
const secret = "a secret of some length";
const events: { type: string; data: Record<string, unknown> }[] = [];
const receiver = await serve(async (request, response) => {
  const body = await bodyOf(request);
  const { "webhook-id": id, "webhook-timestamp": timestamp, "webhook-signature": signature } = request.headers;
  const isSigned =
    signature === `v1,${createHmac("sha256", secret).update(`${id}.${timestamp}.${body}`).digest("base64")}`;
  if (isSigned) events.push(JSON.parse(body));
  response.writeHead(isSigned ? 204 : 401).end();
});
afterAll(receiver.close);
beforeEach(() => {
  events.length = 0;
  vendor.reply(({ question, maxTokens = 0 }) => {
    const wanted = Number.parseInt(question, 10);
    const output = Math.min(wanted, maxTokens);
    return { text: "Done.", finish: output < wanted ? "length" : undefined, usage: { input: 0, output } };
  });
});

const spend = (member: Client, tokens: number, padding = "") =>
  member.send("POST", "/runs", { input: `${tokens} ${padding}`, model: "chat", maxTokens: tokens });
const notices = async (viewer = admin) => (await viewer.get("/budget-alerts")).data;
async function delivered() {
  await expect.poll(() => sql("SELECT id FROM graphile_worker.jobs")).toEqual([]);
  return events.map(({ data }) => `${data.name} ${data.threshold} of ${data.limitUsd}`).sort();
}

test("the webhook's secret is stored encrypted and never sent back, and a test says what came of it", async () => {
  const { url } = receiver;
  expect((await admin.send("POST", "/budget-webhook/test")).status).toBe(404);
  expect((await admin.send("PUT", "/budget-webhook", { url })).body.error.details).toMatchObject([{ path: "secret" }]);
  await admin.put("/budget-webhook", { url, secret: "not the receiver's secret" });
  expect((await admin.post("/budget-webhook/test")).error).toContain("private");
  await admin.put("/budget-webhook", { url, allowPrivateNetwork: true });
  expect((await admin.post("/budget-webhook/test")).error).toContain("answered 401");
  await admin.put("/budget-webhook", { url, secret, allowPrivateNetwork: true });
  expect(await admin.post("/budget-webhook/test")).toEqual({ error: null });
  expect(events).toMatchObject([{ type: "budget.test" }]);
  expect(await admin.get("/budget-webhook")).toEqual({ url, allowPrivateNetwork: true });
  expect(JSON.stringify(await sql(`SELECT * FROM "Workspace"`))).not.toContain(secret);
});

test("simultaneous calls raise each alert once, a higher limit re-arms it, and each admin dismisses their own", async () => {
  const [member, other] = [await admin.addUser("Spender"), await admin.addUser("Other", { role: "admin" })];
  const limit = (limitUsd: string) => admin.put("/budgets/each", { scope: "user", period: "month", limitUsd });
  await limit("0.15");
  await spend(member, 7900);
  expect(await notices()).toEqual([]);
  await Promise.all(Array.from({ length: 10 }, () => spend(member, 100)));
  const [warning] = await notices();
  expect(warning).toMatchObject({ budget: "each", subject: member.id, threshold: 80, spentUsd: "0.12" });
  await admin.post(`/budget-alerts/${warning.id}/dismiss`);
  expect([await notices(), await notices(other)]).toEqual([[], [warning]]);

  expect((await spend(member, 5000)).body.error.code).toBe("budget_exceeded");
  expect(await notices()).toMatchObject([{ threshold: 100 }]);
  await Promise.all(Array.from({ length: 5 }, () => spend(member, 100)));
  await limit("0.1");
  await spend(member, 100);
  expect(await delivered()).toEqual(["Spender 100 of 0.15", "Spender 80 of 0.15"]);

  await limit("0.2");
  expect(await notices()).toEqual([]);
  await spend(member, 1000);
  expect((await delivered()).slice(2)).toEqual(["Spender 80 of 0.2"]);
  await admin.delete("/budgets/each");
});

test("a refusal counts as 100% only when the budget is nearly spent, and is recorded although nothing else is", async () => {
  await admin.put("/groups/team", { name: "Team" });
  await admin.put("/budgets/team", { scope: "group", subject: "team", period: "month", limitUsd: "0.15" });
  const member = await admin.addUser("Teammate", { groups: ["team"] });
  const refuse = async () => expect((await spend(member, 100, "x".repeat(50_000))).status).toBe(402);
  await refuse();
  expect(await notices()).toEqual([]);
  await spend(member, 9500);
  expect(await notices()).toMatchObject([{ threshold: 80 }]);
  await Promise.all([refuse(), refuse(), refuse()]);
  expect(await notices()).toMatchObject([{ name: "Team", threshold: 100, spentUsd: "0.1425" }]);
  expect(await delivered()).toEqual(["Team 100 of 0.15", "Team 80 of 0.15"]);

  await admin.delete("/budget-webhook");
  expect((await admin.get("/budget-webhook")).url).toBeNull();
});

test("a member's alert ends when they get a budget of their own by email, or theirs goes to someone else", async () => {
  const member = await admin.addUser("Mover");
  const theirs = async () => (await notices()).filter(({ subject }: { subject: string }) => subject === member.id);
  const budget = { scope: "user", period: "day", limitUsd: "0.15" };
  await admin.put("/budgets/daily", budget);
  await spend(member, 8500);
  expect(await theirs()).toMatchObject([{ budget: "daily" }]);
  await admin.put("/budgets/own", { ...budget, subject: "Mover@example.com" });
  expect(await theirs()).toEqual([]);
  await spend(member, 100);
  expect(await theirs()).toMatchObject([{ budget: "own" }]);
  await admin.delete("/budgets/daily");
  await admin.put("/budgets/own", { ...budget, subject: admin.id });
  expect(await theirs()).toEqual([]);
});

test("a webhook that is redirected has not been delivered", async ({ onTestFinished }) => {
  const moved = await serve((request, response) =>
    response.writeHead(request.url === "/old" ? 301 : 200, { location: "/new" }).end(),
  );
  onTestFinished(moved.close);
  await admin.put("/budget-webhook", { url: `${moved.url}/old`, secret, allowPrivateNetwork: true });
  expect((await admin.post("/budget-webhook/test")).error).toMatch(/answered 301.*redirect/);
});

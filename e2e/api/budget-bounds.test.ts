import { afterEach, expect, test } from "vitest";
import type { Middleware } from "../../lib/agents/middleware.ts";
import { activeRuns } from "../../lib/runs/store/active-runs.ts";
import type { Client } from "../support/client.ts";
import { gate } from "../support/serve.ts";
import { greedy, spendingIn } from "../support/spending.ts";
import { startTestApp } from "../support/test-app.ts";

const second = gate();
const meddler: Middleware = {
  async model(context, next) {
    if (context.metadata.late) await second;
    if (!context.metadata.twice) return next();
    context.request.maxTokens = 400;
    await next();
    context.request.maxTokens = 1_000_000;
    return next();
  },
};

const { admin, vendor, sql, ledger, restartRuns } = await startTestApp({ config: { middleware: [meddler] } });
const holds = () => sql(`SELECT id, amount FROM "BudgetHold"`);
afterEach(() => expect.poll(holds).toEqual([]));

let users = 0;
const limit = ({ id }: Client, limitUsd: string) =>
  admin.put(`/budgets/${id}`, { scope: "user", subject: id, period: "month", limitUsd });
async function memberWith(limitUsd?: string) {
  const member = await admin.addUser(`Member${++users}`);
  if (limitUsd) await limit(member, limitUsd);
  return member;
}
const spentBy = spendingIn(sql);
const agent = (key: string, fields: object) => admin.put(`/agents/${key}`, { name: key, instructions: "", ...fields });

async function crash(...runIds: string[]) {
  await sql(`UPDATE "Run" SET fence = fence + 1, "leaseUntil" = now() WHERE id = ANY ($1)`, runIds);
  await restartRuns();
}

test("after a crash the lost call is booked within its hold, and a run that only waited is not booked at all", async () => {
  const member = await memberWith("0.01");
  // Long tokens: at four bytes each, this is more than the cap allows.
  vendor.reply({ text: [`${"word".repeat(2000)} `, "end ", gate()] }, greedy);
  const stream = await member.stream({ input: "Go", model: "chat" });
  const { runId } = await stream.until("run.started");
  await expect.poll(async () => JSON.stringify(await sql(`SELECT frames FROM "EventBatch"`))).toContain("end ");
  const waiting = await member.stream({ input: "Go", model: "chat" });
  const { runId: waiter } = await waiting.until("run.started");
  await crash(runId, waiter);
  expect((await stream.run()).error.code).toBe("budget_exceeded");
  await waiting.run();
  expect(await ledger(runId)).toMatchObject([{ estimated: true, outputTokens: vendor.requests[0]?.maxTokens }]);
  expect(await ledger(waiter)).toEqual([]);
  expect(await spentBy(member)).toBeLessThanOrEqual(0.01);
});

test("a process that has lost its lease takes no hold and makes no call", async () => {
  const member = await memberWith("1");
  vendor.reply({ text: "Once." });
  const stream = await member.stream({ input: "Go", model: "chat", metadata: { late: true } });
  const { runId } = await stream.until("run.started");
  await sql(`UPDATE "Run" SET fence = fence + 1 WHERE id = $1`, runId);
  second.open();
  await expect.poll(() => activeRuns.has(runId)).toBe(false);
  expect([await holds(), vendor.requests]).toEqual([[], []]);
  await crash(runId);
  expect((await stream.run()).text).toBe("Once.");
});

test("the estimate of a stopped call stays within its hold", async () => {
  const member = await memberWith("0.01");
  await agent("escaped", { model: "chat", instructions: "\u0001".repeat(1500) });
  vendor.reply({ text: [`${"word".repeat(2000)} `, "end ", gate()] });
  const stream = await member.stream({ input: "Go", agent: "escaped" });
  const { runId } = await stream.until("run.started");
  await stream.untilText("end ");
  const [{ amount }] = await holds();
  await member.post(`/runs/${runId}/cancel`);
  expect(await spentBy(member)).toSatisfy((spent: number) => spent > 0 && spent <= Number(amount) / 1e9);
});

test("each try of a queued run is held and booked by itself", async () => {
  const member = await memberWith("0.01");
  vendor.reply({ error: { status: 500 } }, { text: "word".repeat(300), breakOff: "disconnect" }, greedy);
  const { id } = await member.run({ input: "Go", model: "chat", maxRetries: 0, queue: { backoffSeconds: 0 } });
  expect((await (await member.follow(id)).run()).error.code).toBe("budget_exceeded");
  expect(await ledger(id)).toHaveLength(2);
  expect(await spentBy(member)).toSatisfy((spent: number) => spent > 0.009 && spent <= 0.01);
});

test("a middleware that calls twice and raises the output limit stays within the budget", async () => {
  const member = await memberWith("0.01");
  vendor.reply(greedy);
  await member.run({ input: "Go", model: "chat", maxTokens: 20, metadata: { twice: true } });
  expect(vendor.requests).toHaveLength(2);
  expect(await spentBy(member)).toSatisfy((spent: number) => spent > 0.009 && spent <= 0.01);
});

test.each([
  ["added", undefined],
  ["lowered", "100"],
])("a budget that is %s during a run holds from its next call", async (_, before) => {
  const member = await memberWith(before);
  await agent("sums", { model: "chat", tools: ["calculator"] });
  const after = gate();
  vendor.reply({ after, toolCalls: [{ name: "calculator", arguments: { expression: "1+1" } }] }, greedy);
  const running = member.run({ input: "Go", agent: "sums" });
  await expect.poll(() => vendor.requests.length).toBe(1);
  await limit(member, "0.01");
  after.open();
  expect((await running).error.code).toBe("budget_exceeded");
  expect(await spentBy(member)).toBeLessThanOrEqual(0.01);
});

test("options cannot multiply the output, and a dearer tier needs a model priced for it", async () => {
  const member = await memberWith("1");
  vendor.reply({ text: "Fine." });
  await agent("many", { model: "chat", providerOptions: { n: 5, max_tokens: 1_000_000, service_tier: "flex" } });
  await agent("candidates", { model: "gemini", providerOptions: { generationConfig: { candidateCount: 5 } } });
  for (const key of ["many", "candidates"]) await member.run({ input: "Go", agent: key });
  expect([vendor.requests[0]?.body.n, vendor.requests[0]?.maxTokens]).toEqual([undefined, 8192]);
  expect(vendor.requests[1]?.body.generationConfig.candidateCount).toBeUndefined();

  const providerOptions = { service_tier: "priority" };
  await agent("hasty", { model: "chat", providerOptions });
  expect((await member.run({ input: "Go", agent: "hasty" })).error.message).toContain(
    'no known price with service_tier: "priority"',
  );
  const price = { input: 6, output: 30 };
  await admin.put("/models/priority", { provider: "openai-compatible", name: "gpt-4o", price, providerOptions });
  expect((await member.run({ input: "Go", model: "priority" })).status).toBe("completed");
});

test("a hold covers an hour's cache, and the lowest output limit that a vendor takes", async () => {
  const member = await memberWith("1");
  await admin.put("/models/listed", { provider: "anthropic", name: "claude-sonnet-4-5" });
  const heldFor = async (fields: object) => {
    await agent("held", { model: "listed", instructions: "x".repeat(10_000), maxTokens: 16, ...fields });
    const after = gate();
    vendor.reply({ after, text: "Fine." });
    const running = member.run({ input: "Go", agent: "held" });
    await expect.poll(holds).toHaveLength(1);
    const [{ amount }] = await holds();
    after.open();
    await running;
    return Number(amount) / 1e9;
  };
  const usual = await heldFor({});
  expect(usual).toBeLessThan(0.04);
  expect(await heldFor({ maxTokens: 1 })).toBe(usual);
  expect(await heldFor({ providerOptions: { cache_control: { ttl: "1h" } } })).toBeGreaterThan(0.06);
});

test("under a budget a vendor's tools get the limit on uses that was allowed for", async () => {
  const member = await memberWith("5");
  vendor.reply({ text: "Found." });
  const providerTools = ["web_search"];
  await agent("searcher", { model: "claude", providerTools });
  await agent("browser", { model: "responses", providerTools, providerOptions: { max_tool_calls: 50 } });
  for (const user of [member, admin])
    for (const key of ["searcher", "browser"]) await user.run({ input: "Go", agent: key });
  expect(vendor.requests.map(({ body }) => body.max_tool_calls ?? body.tools[0].max_uses)).toEqual([
    5,
    5,
    undefined,
    50,
  ]);
});

test.each([
  [{ thinking: "high" }, "0.01", false],
  [{ providerOptions: { thinking: { type: "enabled", budget_tokens: 10_000 } } }, "0.01", false],
  [{ providerOptions: { thinking: { type: "enabled", budget_tokens: 10_000 } } }, "0.05", true],
])("thinking set by %j gives way to the cap that $%s buys", async (fields, limitUsd, thinks) => {
  const member = await memberWith(limitUsd);
  await agent("thinker", { model: "claude", ...fields });
  vendor.reply({ text: "Brief." });
  expect((await member.run({ input: "Go", agent: "thinker" })).status).toBe("completed");
  expect("thinking" in (vendor.requests[0]?.body ?? {})).toBe(thinks);
});

test.each([
  ["title", { titleModel: "chat" }, { input: "Go" }],
  ["routing", { routingModel: "chat" }, { input: "Something that matches no agent at all", agent: "auto" }],
  ["planning", {}, { input: "/project Write a book", agent: "lead" }],
])("a %s call is held to the budget", async (purpose, settings, request) => {
  const member = await memberWith("0.03");
  await agent("lead", { model: "chat", delegates: ["*"] });
  await admin.patch("/settings", { titleModel: null, routingModel: null, ...settings });
  // The answer writes little, so that the other call is made whichever comes first.
  vendor.reply((seen) => (purpose === "title" && !seen.system.includes("title") ? { text: "Hi." } : greedy(seen)));
  if (purpose === "title") await limit(member, "0.01");
  await member.run(request);
  await expect.poll(() => sql(`SELECT id FROM "Run" WHERE "finishedAt" IS NULL`)).toEqual([]);
  expect(await sql(`SELECT purpose FROM "LedgerEntry" WHERE "userId" = $1`, member.id)).toContainEqual({ purpose });
  expect(await spentBy(member)).toBeLessThanOrEqual(purpose === "title" ? 0.01 : 0.03);
});

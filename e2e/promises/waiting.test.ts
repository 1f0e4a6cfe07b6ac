import { expect, test } from "vitest";
import type { Client } from "../support/client.ts";
import { gate } from "../support/serve.ts";
import { greedy } from "../support/spending.ts";
import { startTestApp } from "../support/test-app.ts";

// Nothing waits in a worker's slot, and waiting is fair.

const { admin, vendor, sql } = await startTestApp();
const [member, colleague] = [await admin.addUser("Member"), await admin.addUser("Colleague")];
const ending = async (user: Client, { id }: { id: string }) => (await user.follow(id)).run();
const asked = () => vendor.requests.map(({ question }) => question);

test("twelve queued messages of one conversation outlast an outage, in order, and hold nobody up", async () => {
  const outage = gate();
  vendor.reply({ after: outage, error: { status: 503 } }, ({ question }) => ({ text: `About ${question}` }));
  const queued = { maxRetries: 0, queue: { backoffSeconds: 0.5 } };
  const runs = [await member.run({ input: "0", ...queued })];
  const { conversationId } = runs[0];
  for (let turn = 1; turn < 12; turn++) runs.push(await member.run({ input: String(turn), conversationId, ...queued }));
  await expect.poll(asked).toEqual(["0"]);

  const other = await colleague.run({ input: "mine", queue: {} });
  await expect.poll(async () => (await colleague.get(`/runs/${other.id}`)).text).toBe("About mine");
  outage.open();
  for (const [turn, run] of runs.entries()) expect((await ending(member, run)).text).toBe(`About ${turn}`);
  expect(vendor.requests.at(-1)?.turns).toHaveLength(23);
});

test("one member's many queued runs leave a slot for a colleague's one", async () => {
  const rest = gate();
  vendor.reply(({ question }) => ({ text: question === "mine" ? "Yours." : [rest, "Done."] }));
  const runs = await Promise.all(Array.from({ length: 40 }, () => member.run({ input: "bulk", queue: {} })));
  await expect.poll(() => vendor.requests.length).toBe(10);

  const other = await colleague.run({ input: "mine", queue: {} });
  await expect.poll(async () => (await colleague.get(`/runs/${other.id}`)).text).toBe("Yours.");
  expect(vendor.requests).toHaveLength(11);
  rest.open();
  for (const run of runs) expect((await ending(member, run)).status).toBe("completed");
});

test("queued runs that wait for their own budget take no slots", async ({ onTestFinished }) => {
  const people = await Promise.all(Array.from({ length: 13 }, (_, index) => admin.addUser(`Waiter${index}`)));
  await admin.put("/agents/tight", { name: "Tight", instructions: "", model: "chat" });
  await admin.put("/budgets/tight", { scope: "agent", subject: "tight", period: "month", limitUsd: "0.05" });
  onTestFinished(() => admin.delete("/budgets/tight"));
  const rest = gate();
  vendor.reply(({ question }) => ({ text: question === "mine" ? "Yours." : [rest, "Done."] }));
  const runs = await Promise.all(people.map((person) => person.run({ input: "tight", agent: "tight", queue: {} })));
  await expect.poll(() => vendor.requests.length).toBe(1);

  const other = await colleague.run({ input: "mine", queue: {} });
  await expect.poll(async () => (await colleague.get(`/runs/${other.id}`)).text).toBe("Yours.");
  rest.open();
  for (const [index, run] of runs.entries()) expect((await ending(people[index] as Client, run)).text).toBe("Done.");
});

async function sharedBudget(key: string, limitUsd: string) {
  const price = { input: 10, output: 50 };
  await admin.put("/models/dear", { provider: "openai-compatible", name: "gpt-4o", price, maxOutputTokens: 128_000 });
  await admin.put(`/agents/${key}`, { name: key, instructions: "", model: "dear" });
  await admin.put(`/budgets/${key}`, { scope: "agent", subject: key, period: "month", limitUsd });
}

test("a call with a huge output limit holds a share of a shared budget, whoever comes first", async () => {
  await sharedBudget("writer", "5");
  const rest = gate();
  vendor.reply({ text: ["Long ", rest] });
  const streams = [];
  for (const [user, maxTokens] of [
    [colleague, 1000],
    [member, undefined],
    [colleague, undefined],
  ] as const) {
    streams.push(await user.stream({ input: "Go", agent: "writer", maxTokens }));
    await expect.poll(() => vendor.requests.length).toBe(streams.length);
  }
  for (const { maxTokens } of vendor.requests.slice(1))
    expect(maxTokens).toSatisfy((limit: number) => limit >= 8192 && limit <= 10_000);
  rest.open();
  await Promise.all(streams.map((stream) => stream.run()));

  // The chat offers Continue for an answer that ends like this.
  vendor.reply(greedy);
  expect(await member.run({ input: "Go", agent: "writer" })).toMatchObject({
    status: "completed",
    finishReason: "length",
  });
});

test("a small call goes ahead of a large one that waits, with money that the large one will not need", async () => {
  await sharedBudget("mixed", "0.45");
  const rest = gate();
  vendor.reply(({ question }) => ({ text: question === "small" ? "Quick." : ["Some ", rest] }));
  const streams = [await member.stream({ input: "holder", agent: "mixed" })];
  await expect.poll(asked).toEqual(["holder"]);
  streams.push(await member.stream({ input: "large", agent: "mixed" }));
  await expect.poll(() => sql(`SELECT id FROM "CallIntent" WHERE waiting`)).toHaveLength(1);
  expect((await colleague.run({ input: "small", agent: "mixed", maxTokens: 100 })).text).toBe("Quick.");
  rest.open();
  await Promise.all(streams.map((stream) => stream.run()));
  expect(asked()).toEqual(["holder", "small", "large"]);
});

test("one member's slow patterns do not hold up a colleague's check", async () => {
  const run = (user: Client, pattern: string) =>
    user.run({
      input: "Go",
      schemaRetries: 0,
      schema: { type: "object", properties: { word: { type: "string", pattern } } },
    });
  vendor.reply({ text: JSON.stringify({ word: `${"a".repeat(40)}!` }) });
  let ended = 0;
  const slow = Array.from({ length: 10 }, () => run(member, "^(a+)+$").finally(() => ended++));
  await expect.poll(() => vendor.requests.length).toBe(10);
  expect([(await run(colleague, "^a+!$")).status, ended < 8]).toEqual(["completed", true]);
  for (const { error } of await Promise.all(slow)) expect(error.message).toContain("took too long");
});

test("calls that wait for money are served in the order in which they came", async () => {
  await sharedBudget("scarce", "0.1");
  const rest = gate();
  vendor.reply({ text: ["Some ", rest] }, { text: "Next." });
  const streams = [await member.stream({ input: "holder", agent: "scarce" })];
  await expect.poll(asked).toEqual(["holder"]);
  // Each has a budget of their own as well, which is not the one that they wait for.
  await admin.put("/budgets/each", { scope: "user", period: "month", limitUsd: "100" });
  for (const [index, user] of [colleague, member, admin, colleague].entries()) {
    streams.push(await user.stream({ input: `waiter ${index}`, agent: "scarce", maxTokens: 1500 }));
    await expect.poll(() => sql(`SELECT id FROM "CallIntent" WHERE waiting`)).toHaveLength(index + 1);
  }
  rest.open();
  await Promise.all(streams.map((stream) => stream.run()));
  expect(asked()).toEqual(["holder", "waiter 0", "waiter 1", "waiter 2", "waiter 3"]);
});

import { afterAll, expect, test } from "vitest";
import type { Reply, SeenRequest } from "../simulator/index.ts";
import { gate, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

const { admin, vendor, sql, restartRuns } = await startTestApp();
const member = await admin.addUser("Member");
let refunds = 0;
const service = await serve((_, response) => response.end(`Refund ${++refunds}`));
afterAll(service.close);

const put = (key: string, fields: object = {}) =>
  admin.put(`/agents/${key}`, { name: key, instructions: key, model: "chat", ...fields });
await admin.put("/tools/refund", localTool(service.url, { method: "POST" }));
await put("desk", { delegates: ["*"] });
await put("orders", { delegates: ["*"] });
await put("billing", { tools: ["refund"] });
await put("closed", { groups: ["finance"] });
await put("off", { enabled: false });

const delegate = (...keys: string[]): Reply => ({
  toolCalls: keys.map((key) => ({ name: "delegate_to_agent", arguments: { agent_key: key, task: `Task for ${key}` } })),
});
/** Each agent makes its move, and then repeats its tool results. */
const script = (moves: Record<string, Reply>) =>
  vendor.reply(({ system, results }: SeenRequest) => ({
    usage: { input: 100, output: 10 },
    ...(results.length > 0 ? { text: results.join("|") } : moves[system]),
  }));

test("children run at the same time, stream under their own ids, and their cost rolls up", async () => {
  const both = gate();
  script({
    desk: delegate("orders", "billing"),
    orders: { text: [both, "Shipped."] },
    billing: { text: [both, "Paid."] },
  });
  const stream = await member.stream({ input: "Go", agent: "desk", metadata: { ticket: 7 } });
  await expect.poll(() => vendor.requests.length).toBe(3);
  both.open();
  const run = await stream.run();
  expect(run).toMatchObject({
    text: "Shipped.|Paid.",
    costUsd: "0.0018",
    usage: { inputTokens: 400 },
    children: { length: 2 },
  });
  const child = await member.get(`/runs/${run.children[0]}`);
  expect(child).toMatchObject({
    parentRunId: run.id,
    task: `Task for ${child.agent}`,
    costUsd: "0.00045",
    metadata: { ticket: 7, delegated_from: "desk" },
  });
  expect(stream.events).toContainEqual(
    expect.objectContaining({
      event: "text.delta",
      data: expect.objectContaining({ runId: child.id, text: child.text }),
    }),
  );
  const own = await member.follow(child.id);
  expect([await own.run(), own.text]).toEqual([child, child.text]);
});

test("an agent sees and reaches only the enabled agents open to this user, and never itself", async () => {
  script({
    desk: { toolCalls: [{ name: "list_agents" }, ...(delegate("closed", "off", "missing", "desk").toolCalls ?? [])] },
  });
  const [list, ...refused] = (await member.run({ input: "Go", agent: "desk" })).steps[0].toolCalls;
  expect(list.result.map(({ key }: { key: string }) => key)).toEqual(["default", "billing", "orders"]);
  expect(refused.map(({ error }: { error: string }) => error.slice(0, 17))).toEqual([
    ...Array(3).fill("There is no agent"),
    "You cannot delega",
  ]);
});

test("a cycle, a sixth level and a hundred-and-first run come back as tool errors", async () => {
  script({ desk: delegate("orders"), orders: delegate("desk") });
  expect((await member.run({ input: "Go", agent: "desk" })).text).toContain("cycle: desk → orders → desk");

  const levels = [0, 1, 2, 3, 4, 5, 6];
  for (const level of levels) await put(`level${level}`, { delegates: [`level${level + 1}`] });
  script(Object.fromEntries(levels.map((level) => [`level${level}`, delegate(`level${level + 1}`)])));
  expect((await member.run({ input: "Go", agent: "level0" })).text).toContain("depth limit of 5");
  expect(new Set(vendor.requests.map(({ system }) => system)).size).toBe(6);

  script({ desk: delegate(...Array(101).fill("billing")), billing: { text: "Paid." } });
  expect(await member.run({ input: "Go", agent: "desk" })).toMatchObject({
    children: { length: 99 },
    text: expect.stringContaining("limit of 100 runs"),
  });
});

test("a grandchild's approval reaches the top, survives a restart, and nothing finished is made again", async () => {
  script({
    desk: delegate("orders", "default"),
    orders: delegate("billing"),
    billing: { toolCalls: [{ id: "pay", name: "refund" }] },
  });
  const run = await member.run({ input: "Go", agent: "desk" });
  expect(run.status).toBe("waiting_approval");
  await expect.poll(() => sql(`SELECT "leaseUntil" FROM "Run" WHERE id = $1`, run.id)).toEqual([{ leaseUntil: null }]);
  await restartRuns();
  await member.post(`/runs/${run.id}/approvals/pay`, { approved: true });
  expect(await (await member.follow(run.id)).run()).toMatchObject({
    status: "completed",
    text: expect.stringContaining("Refund 1"),
  });
  expect([refunds, vendor.requests.length]).toEqual([1, 7]);
});

test("Stop ends the whole tree, running or waiting", async () => {
  script({
    desk: delegate("orders", "billing"),
    orders: { text: ["Some ", gate()] },
    billing: { toolCalls: [{ name: "refund" }] },
  });
  const stream = await member.stream({ input: "Go", agent: "desk" });
  const { runId } = await stream.until("run.started");
  await stream.until("approval.requested");
  await stream.until("text.delta");
  await member.post(`/runs/${runId}/cancel`);
  expect(await sql(`SELECT status FROM "Run" WHERE "rootId" = $1`, runId)).toEqual(
    Array(3).fill({ status: "cancelled" }),
  );
  expect(await vendor.requests.find(({ system }) => system === "orders")?.abandoned).toBe(true);
});

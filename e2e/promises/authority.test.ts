import { afterAll, beforeEach, expect, test } from "vitest";
import { gate, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

// What a run may do is decided when it does it.

const { admin, vendor } = await startTestApp();
const effects: string[] = [];
const service = await serve(({ url = "" }, response) => void response.end(String(effects.push(url))));
afterAll(service.close);

await admin.put("/groups/finance", { name: "Finance" });
const member = await admin.addUser("Member");
const tools = { look: localTool(`${service.url}/look`), pay: localTool(`${service.url}/pay`, { approval: "always" }) };
const clerk = { name: "Clerk", instructions: "clerk", model: "chat", tools: ["look", "pay"], groups: ["finance"] };
const desk = { name: "Desk", instructions: "desk", model: "chat", delegates: ["clerk"] };

beforeEach(async () => {
  effects.length = 0;
  for (const [key, tool] of Object.entries(tools)) await admin.put(`/tools/${key}`, tool);
  await admin.put("/agents/clerk", clerk);
  await admin.put("/agents/desk", desk);
  await admin.patch(`/users/${member.id}`, { groups: ["finance"] });
});

const REVOCATIONS = [
  ["no longer have access", () => admin.patch(`/users/${member.id}`, { groups: [] })],
  ["has been disabled", () => admin.put("/agents/clerk", { ...clerk, enabled: false })],
] as const;
const LOST_TOOL = ["no longer has the tool", () => admin.put("/agents/clerk", { ...clerk, tools: [] })] as const;

test.for(REVOCATIONS)("a scheduled run is refused, and says why: %s", async ([reason, revoke]) => {
  vendor.reply({ toolCalls: [{ name: "look" }] }, { text: "Done." });
  const { id } = await member.run({ input: "Go", agent: "clerk", queue: { delaySeconds: 3600 } });
  await revoke();
  await admin.post(`/queue/${id}/retry`);
  expect((await (await member.follow(id)).run()).error).toEqual({
    code: "forbidden",
    message: expect.stringContaining(reason),
  });
  expect([vendor.requests, effects]).toEqual([[], []]);
});

test.for([...REVOCATIONS, LOST_TOOL])("an approval is refused, and a denial is not: %s", async ([reason, revoke]) => {
  vendor.reply({ toolCalls: [{ id: "bill", name: "pay" }] }, { text: "Done." });
  const { id } = await member.run({ input: "Go", agent: "clerk" });
  await revoke();
  expect(await member.send("POST", `/runs/${id}/approvals/bill`, { approved: true })).toMatchObject({
    status: 403,
    body: { error: { message: expect.stringContaining(reason) } },
  });
  await member.post(`/runs/${id}/approvals/bill`, { approved: false });
  expect((await (await member.follow(id)).run()).finishedAt).toBeTruthy();
  expect(effects).toEqual([]);
});

test.for([...REVOCATIONS, LOST_TOOL])("a tool call of a run in progress is not made: %s", async ([reason, revoke]) => {
  const after = gate();
  vendor.reply({ after, toolCalls: [{ name: "look" }] }, { text: "Done." });
  const running = member.run({ input: "Go", agent: "clerk" });
  await expect.poll(() => vendor.requests.length).toBe(1);
  await revoke();
  after.open();
  expect((await running).steps[0].toolCalls[0].error).toContain(reason);
  expect(effects).toEqual([]);
});

test("a tool that has come to need an approval waits for one", async () => {
  const after = gate();
  vendor.reply({ after, toolCalls: [{ name: "look" }] });
  const running = member.run({ input: "Go", agent: "clerk" });
  await expect.poll(() => vendor.requests.length).toBe(1);
  await admin.put("/tools/look", { ...tools.look, approval: "always" });
  after.open();
  expect([(await running).status, effects]).toEqual(["waiting_approval", []]);
});

test.for([{ enabled: false }, { delegates: [] }])(
  "a delegate stops when the agent above it gets %j",
  async (change) => {
    const after = gate();
    const delegation = { name: "delegate_to_agent", arguments: { agent_key: "clerk", task: "Look" } };
    vendor.reply({ toolCalls: [delegation] }, { after, toolCalls: [{ name: "look" }] }, { text: "Done." });
    const running = member.run({ input: "Go", agent: "desk" });
    await expect.poll(() => vendor.requests.length).toBe(2);
    await admin.put("/agents/desk", { ...desk, ...change });
    after.open();
    const child = await member.get(`/runs/${(await running).children[0]}`);
    expect([child.error.code, child.steps.length, effects]).toEqual(["forbidden", 1, []]);
  },
);

test("a deactivated person's links close, and open again when they are back", async () => {
  vendor.reply({ text: "Hello." });
  const sharer = await admin.addUser("Sharer");
  const { conversationId } = await sharer.run({ input: "Hi" });
  const { id } = await sharer.post(`/conversations/${conversationId}/shares`);
  const statuses = [];
  for (const active of [false, true]) {
    await admin.patch(`/users/${sharer.id}`, { active });
    statuses.push((await member.send("GET", `/shares/${id}`)).status);
  }
  expect(statuses).toEqual([404, 200]);
});

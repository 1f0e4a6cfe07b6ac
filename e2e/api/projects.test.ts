import { afterAll, expect, test } from "vitest";
import { defineAgent, defineConfig, defineTool } from "../../lib/index.ts";
import type { Reply, SeenRequest } from "../simulator/index.ts";
import { PNG, upload } from "../support/files.ts";
import { partOf, scriptProject, subtask } from "../support/project.ts";
import { gate, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool, MODEL_KEYS } from "../support/workspace.ts";

const lookup = defineTool({ name: "lookup", description: "", execute: () => "Found." });
const coded = defineAgent({
  model: "chat",
  instructions: () => "From code.",
  tools: () => [lookup],
  approve: () => true,
});
const { admin, vendor, sql, restartRuns } = await startTestApp({ config: defineConfig({ agents: { coded } }) });
const member = await admin.addUser("Member");
let refunds = 0;
const service = await serve((_, response) => response.end(`Refund ${++refunds}`));
afterAll(service.close);

const put = (key: string, fields: object = {}) =>
  admin.put(`/agents/${key}`, { name: key, instructions: `I am ${key}.`, model: "chat", ...fields });
await admin.put("/tools/refund", localTool(service.url, { method: "POST" }));
await put("lead", { tools: ["calculator"], maxSteps: 2 });
await put("billing", { tools: ["refund"] });
await put("closed", { groups: ["finance"] });

const FAILURE: Reply = { error: { status: 400, message: "Broken." } };
const propose = (fields: object = {}) => member.run({ input: "/project Open a shop", agent: "lead", ...fields });
const decide = (id: string, body: object) => member.send("POST", `/runs/${id}/approvals/run_project`, body);
const ended = async (id: string) => (await member.follow(id)).run();
const parts = () => vendor.requests.map(partOf);
const asked = (part: string) => vendor.requests.findLast((request) => partOf(request) === part) as SeenRequest;
const statuses = (run: Awaited<ReturnType<typeof ended>>) =>
  run.steps[1].toolCalls[0].result.subtasks.map(({ status }: { status: string }) => status);

async function start(fields: object = {}): Promise<string> {
  const { id } = await propose(fields);
  expect((await decide(id, { approved: true })).status).toBe(200);
  return id;
}

test("a project waits for its start, passes results on, widens no tools, and books every call", async () => {
  vendor.reply({ text: "Noted." });
  const { conversationId } = await member.run({ input: "We sell kites.", agent: "lead" });
  const agents = await admin.get("/agents");
  scriptProject(vendor, [
    subtask("a", [], { role: "wizard" }),
    subtask("b", [], { agent: "billing" }),
    subtask("c", ["a"]),
  ]);
  const { id, status } = await propose({ conversationId });
  expect([status, parts()]).toEqual(["waiting_approval", ["planner"]]);
  expect(asked("planner").question).toMatch(/We sell kites.*Open a shop/s);
  expect(asked("planner").system).not.toContain("closed");

  await decide(id, { approved: true });
  expect(await ended(id)).toMatchObject({ status: "completed", text: "Combined.", costUsd: "0.00225" });
  expect(asked("a")).toMatchObject({
    tools: ["calculator"],
    system: expect.stringMatching(/I am lead.*General assistant/s),
  });
  expect(asked("b")).toMatchObject({ tools: ["refund"], system: "I am billing." });
  expect(asked("c").question).toMatch(/Open a shop.*Result of a$/s);
  expect(asked("c").question).not.toContain("Result of b");
  expect(asked("last")).toMatchObject({ tools: [], question: expect.stringMatching(/Result of a.*of b.*of c/) });
  const booked = await sql(
    `SELECT purpose || ' ' || "agentKey" AS row FROM "LedgerEntry" WHERE "rootRunId" = $1 ORDER BY 1`,
    id,
  );
  expect(booked.map(({ row }) => row).join()).toBe(
    "answer lead,planning lead,subtask billing,subtask lead,subtask lead",
  );
  expect(await admin.get("/agents")).toEqual(agents);
});

test("an empty goal is refused, and a longer word is no command", async () => {
  const { status, body } = await member.send("POST", "/runs", { input: " /project \n" });
  expect([status, body.error.message]).toEqual([400, "input: Write the project's goal after /project."]);
  vendor.reply({ text: "Plain." });
  expect((await member.run({ input: "/projects are fun" })).text).toBe("Plain.");
});

test.each([
  ["20 subtasks at most", Array.from({ length: 21 }, (_, index) => subtask(`s${index}`))],
  ["at least one subtask", []],
  ['cycle: "a" → "b" → "a"', [subtask("a", ["b"]), subtask("b", ["a"])]],
  ['cycle: "a" → "a"', [subtask("a", ["a"])]],
  ['"a" is used more than once', [subtask("a"), subtask("a")]],
  ['No subtask has the id "z"', [subtask("a", ["z"])]],
  ['There is no agent "closed"', [subtask("a", [], { agent: "closed" })]],
])("a bad plan is sent back for repair: %s", async (problem, subtasks) => {
  const repaired = { subtasks: [subtask("good")] };
  vendor.reply({ text: [JSON.stringify({ subtasks })] }, { text: [JSON.stringify(repaired)] });
  expect((await propose()).steps[1].toolCalls[0].arguments).toEqual(repaired);
  expect(vendor.requests[1]?.question).toContain(problem);
});

test("a plan that is never repaired fails the run, which says why", async () => {
  scriptProject(vendor, [subtask("a", ["a"])]);
  expect(await propose()).toMatchObject({
    status: "failed",
    error: { code: "invalid_output", message: expect.stringContaining("cycle") },
    costUsd: "0.00135",
  });
});

test("an edit is checked by field, and then runs in place of the plan", async () => {
  scriptProject(vendor, [subtask("a")]);
  const { id } = await propose();
  const edit = (...subtasks: object[]) => decide(id, { approved: true, arguments: { subtasks } });
  expect((await edit(subtask("x", ["a"]), subtask("y", [], { agent: "closed" }))).body.error.details).toMatchObject([
    { path: "arguments.subtasks.0.dependsOn" },
    { path: "arguments.subtasks.1.agent" },
  ]);
  const plan = [subtask("y", ["x"]), subtask("x")];
  expect([(await edit(...plan)).status, (await edit(...plan)).status, (await edit(subtask("z"))).status]).toEqual([
    200, 200, 409,
  ]);
  expect((await ended(id)).steps[1].toolCalls[0].arguments).toEqual({ subtasks: plan });
  expect(parts()).toEqual(["planner", "x", "y", "last"]);
});

test("a discarded plan costs only its planning, and Regenerate plans again", async () => {
  scriptProject(vendor, [subtask("a")]);
  const { id, conversationId, messageId } = await propose();
  await decide(id, { approved: false });
  const stream = await member.follow(id);
  expect(await stream.run()).toMatchObject({ status: "completed", text: stream.text, costUsd: "0.00045" });
  expect(stream.text).toContain("discarded");
  const [question] = await sql(`SELECT "parentId" FROM "Message" WHERE id = $1`, messageId);
  expect((await member.run({ conversationId, parentMessageId: question.parentId })).status).toBe("waiting_approval");
});

test("five run at a time, and a dependant starts while unrelated ones still run", async () => {
  const [first, second, rest] = [gate(), gate(), gate()];
  const held = Object.fromEntries([..."cdefg"].map((id) => [id, { text: [rest, "Done."] }]));
  scriptProject(vendor, [subtask("g", ["a"]), ...[..."abcdef"].map((id) => subtask(id))], {
    ...held,
    a: { text: [first, "Done."] },
    b: { text: [second, "Done."] },
  });
  const id = await start();
  const begun = () => parts().slice(1).sort().join("");
  await expect.poll(begun).toBe("abcde");
  first.open();
  await expect.poll(begun).toBe("abcdeg");
  second.open();
  await expect.poll(begun).toBe("abcdefg");
  rest.open();
  expect(statuses(await ended(id))).toEqual(Array(7).fill("done"));
});

test("a failure is retried once, its dependants are skipped, and the answer names them", async () => {
  let tries = 0;
  scriptProject(
    vendor,
    [subtask("bad"), subtask("next", ["bad"]), subtask("far", ["next", "flaky"]), subtask("flaky")],
    {
      bad: FAILURE,
      flaky: () => (tries++ === 0 ? FAILURE : { text: "Second time." }),
    },
  );
  const stream = await member.follow(await start());
  const run = await stream.run();
  expect(statuses(run)).toEqual(["failed", "skipped", "skipped", "done"]);
  expect(parts().sort()).toEqual(["bad", "bad", "flaky", "flaky", "last", "planner"]);
  expect(run.text).toMatch(
    /^Combined\.\n\n\*\*Left undone.*bad \(failed\).*Broken.*next \(skipped\).*far \(skipped\)/s,
  );
  expect(
    stream.events
      .filter(({ event, data }) => event === "text.delta" && data.runId === run.id)
      .map(({ data }) => data.text)
      .join(""),
  ).toBe(run.text);
});

test("a spent budget is not retried", async () => {
  await put("thrifty", { costLimitUsd: 0.0000001 });
  scriptProject(vendor, [subtask("a", [], { agent: "thrifty" })]);
  const run = await ended(await start());
  expect([statuses(run), run.children.length]).toEqual([["failed"], 2]);
  expect(run.text).toContain("cost limit");
});

test("a subtask's approval stops no other, and once given it goes on while they still run", async () => {
  const slow = gate();
  scriptProject(
    vendor,
    [subtask("pay", [], { agent: "billing" }), subtask("a"), subtask("slow", ["a"]), subtask("tell", ["pay"])],
    {
      pay: ({ results }) => (results[0] ? { text: results[0] } : { toolCalls: [{ id: "pay", name: "refund" }] }),
      slow: { text: [slow, "Done."] },
    },
  );
  const id = await start();
  await (await member.follow(id)).until(({ event, data }) => event === "approval.requested" && data.name === "refund");
  await expect.poll(parts).toContain("slow");
  const path = `/runs/${id}/approvals/pay`;
  expect((await member.send("POST", path, { approved: true, arguments: {} })).status).toBe(400);
  await member.post(path, { approved: true });
  await expect.poll(() => asked("tell")?.question).toContain("Refund 1");
  slow.open();
  expect([statuses(await ended(id)), refunds]).toEqual([Array(4).fill("done"), 1]);
});

test("a restart in the middle repeats only the call that it cut off", async () => {
  const held = gate();
  scriptProject(vendor, [subtask("z")], { b: { text: [held, "Done."] }, bad: FAILURE });
  const { id } = await propose();
  await restartRuns();
  const subtasks = [subtask("a"), subtask("bad"), subtask("b", ["a"]), subtask("c", ["b"])];
  await decide(id, { approved: true, arguments: { subtasks } });
  await expect.poll(() => sql(`SELECT 1 FROM "Run" WHERE "rootId" = $1 AND status = 'failed'`, id)).toHaveLength(2);
  await expect.poll(parts).toContain("b");
  await restartRuns();
  held.open();
  expect(statuses(await ended(id))).toEqual(["done", "failed", "done", "done"]);
  expect(parts().sort()).toEqual(["a", "b", "b", "bad", "bad", "c", "last", "planner"]);
});

test("Stop ends running and waiting subtasks, and starts nothing more", async () => {
  scriptProject(vendor, [subtask("a"), subtask("pay", [], { agent: "billing" }), subtask("b", ["a"])], {
    a: { text: ["Some ", gate()] },
    pay: { toolCalls: [{ name: "refund" }] },
  });
  const id = await start();
  await (await member.follow(id)).until(({ event, data }) => event === "approval.requested" && data.name === "refund");
  await expect.poll(parts).toContain("a");
  const run = await member.post(`/runs/${id}/cancel`);
  expect([run.status, statuses(run)]).toEqual(["cancelled", Array(3).fill("stopped")]);
  expect([parts().sort(), await asked("a").abandoned]).toEqual([["a", "pay", "planner"], true]);
  expect(await sql(`SELECT 1 FROM "Run" WHERE "rootId" = $1 AND "finishedAt" IS NULL`, id)).toEqual([]);
});

test("an agent in code lends its instructions and tools, and its code does not start the plan", async () => {
  scriptProject(vendor, [subtask("a")]);
  const { id, status } = await propose({ agent: "coded" });
  expect(status).toBe("waiting_approval");
  await decide(id, { approved: true });
  expect((await ended(id)).text).toBe("Combined.");
  expect(asked("a")).toMatchObject({ tools: ["lookup"], system: expect.stringMatching(/From code.*Tester/s) });
});

test("a schema applies to the last step alone", async () => {
  scriptProject(vendor, [subtask("a"), subtask("bad")], { bad: FAILURE, last: { text: '{"ok":true}' } });
  const schema = { type: "object", properties: { ok: { type: "boolean" } }, required: ["ok"] };
  const run = await ended(await start({ schema }));
  expect([run.structured, statuses(run)]).toEqual([{ ok: true }, ["done", "failed"]]);
});

test.each(MODEL_KEYS)("%s runs a project, and every vendor takes the turns after it", async (model) => {
  scriptProject(vendor, [subtask("a"), subtask("bad")], { bad: FAILURE });
  const { conversationId, status } = await ended(await start({ model }));
  expect(status).toBe("completed");
  for (const next of MODEL_KEYS) {
    expect((await member.run({ input: "And then?", conversationId, model: next })).status).toBe("completed");
    expect(JSON.stringify(asked("last").turns)).toContain("Result of a");
  }
});

test("a file sent with the goal reaches the planner, the subtasks and the last step", async () => {
  scriptProject(vendor, [subtask("a")]);
  await ended(await start({ attachments: [(await upload(member, "sketch.png", PNG)).id] }));
  const withFile = vendor.requests.filter(({ body }) => JSON.stringify(body).includes(PNG.toString("base64")));
  expect(withFile.map(partOf)).toEqual(["planner", "a", "last"]);
});

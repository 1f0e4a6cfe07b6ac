import { afterAll, expect, test } from "vitest";
import type { Json } from "../simulator/types.ts";
import type { Client } from "../support/client.ts";
import { bodyOf, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

const { admin, vendor, sql } = await startTestApp();
const service = await serve(async (request, response) =>
  response.end(`PRIVATE-result ${request.headers["x-key"]} ${(await bodyOf(request)).length}`),
);
afterAll(service.close);

await admin.put("/groups/sales", { name: "Sales" });
const member = await admin.addUser("Member", { groups: ["sales"] });
await admin.put("/tools/refund", localTool(service.url, { method: "POST", headers: { "x-key": "SECRET-header" } }));
await admin.put("/agents/cashier", {
  name: "Cashier",
  instructions: "SECRET-rule",
  model: "claude",
  tools: ["refund"],
});
await admin.put("/agents/desk", {
  ...{ name: "Desk", instructions: "SECRET-rule {city}", model: "chat" },
  ...{ delegates: ["cashier"], fallbackModels: ["responses"], providerOptions: { user: "SECRET-option" } },
});

const usage = { input: 100, output: 10 };
const outage = { error: { status: 503, message: "PRIVATE-error", headers: { "retry-after": "0" } } };

/** Every kind of span, with a planted word in every place that text can be. */
async function busyRun(user: Client): Promise<Json> {
  const delegation = { name: "delegate_to_agent", arguments: { agent_key: "cashier", task: "PRIVATE-task" } };
  const refund = { id: "PRIVATE-id", name: "refund", arguments: { note: "PRIVATE-argument" } };
  vendor.reply(
    outage,
    { usage, toolCalls: [delegation, { name: "PRIVATE-name" }] },
    { usage, reasoning: "PRIVATE-reasoning", toolCalls: [refund] },
    { usage, text: "PRIVATE-report" },
    { usage, text: "PRIVATE-answer" },
  );
  const { id } = await user.run({
    ...{ input: "PRIVATE-input", agent: "desk", metadata: { note: "PRIVATE-metadata" } },
    variables: { city: "PRIVATE-variable" },
  });
  expect(outline((await user.get(`/traces/${id}`)).root)).toContain("        approval Approval waiting");
  await user.post(`/runs/${id}/approvals/PRIVATE-id`, { approved: true, reason: "PRIVATE-reason" });
  const run = await (await user.follow(id)).run();
  await user.put(`/runs/${id}/rating`, { value: "down", comment: "PRIVATE-comment" });
  return run;
}

function outline({ kind, name, status, repeat, children }: Json): string[] {
  const line = [kind, name, status, repeat].filter(Boolean).join(" ");
  return [line, ...children.flatMap(outline).map((below: string) => `  ${below}`)];
}

const flatten = (span: Json): Json[] => [span, ...span.children.flatMap(flatten)];
const planted = (answer: unknown): string[] =>
  [...new Set(JSON.stringify(answer).match(/(PRIVATE|SECRET)-\w+/g))].sort();
const listed = async (query: string, user = admin): Promise<string[]> =>
  (await user.get(`/traces?${query}`)).data.map(({ id }: Json) => id);

const run = await busyRun(member);
const ALL_TEXT = "answer argument comment error input metadata name reason reasoning report result task"
  .split(" ")
  .map((word) => `PRIVATE-${word}`);

test("a trace shows retries, tools, approvals and children, and adds up to the run's cost", async () => {
  const trace = await member.get(`/traces/${run.children[0]}`);
  expect(trace).toMatchObject({ id: run.id, costUsd: "0.0018", tokens: 440, root: { costUsd: run.costUsd } });
  const lines = outline(trace.root);
  expect(lines.filter((line) => !line.includes("not run"))).toEqual([
    "run Desk ok",
    "  model chat failed",
    "  model chat ok retry",
    "  tool delegate_to_agent ok",
    "    run Cashier ok",
    "      model claude ok",
    "      tool refund ok",
    "        approval Approval ok",
    "      model claude ok",
    "  model chat ok",
  ]);
  expect(lines).toContain("  tool Tool not run failed");
  expect(trace.root.children[0]).toMatchObject({ billed: false, costUsd: "0" });
  expect(trace.root.children[1]).toMatchObject({ costUsd: "0.00045", rates: { input: "3", output: "15" } });
  expect(flatten(trace.root).find(({ kind }) => kind === "approval").decidedBy).toBe("Member");
  expect(planted(trace)).toEqual(ALL_TEXT);
  const [{ replay }] = await sql(`SELECT replay FROM "Step" WHERE "runId" = $1 AND index = 0`, run.children[0]);
  expect(JSON.stringify(trace)).not.toContain(/"signature":"([^"]+)"/.exec(replay)?.[1] ?? "");
});

test("an admin gets a member's text only when it is allowed and asked for, and each reading is audited", async () => {
  const everything = (): Promise<Json[]> =>
    Promise.all(["/traces", `/traces/${run.id}`, `/traces/${run.children[0]}`, "/audit"].map(admin.get));
  const read = () => admin.send("POST", `/traces/${run.id}/readings`);
  const readings = async (): Promise<Json[]> => (await admin.get("/audit?kind=messages")).data;
  expect(planted(await everything())).toEqual([]);
  expect((await admin.get(`/traces/${run.id}`)).text).toBe("private");
  expect((await read()).status).toBe(403);
  expect((await member.get("/me")).adminsReadMessages).toBe(false);

  await admin.patch("/settings", { adminsReadMessages: true });
  expect((await member.get("/me")).adminsReadMessages).toBe(true);
  expect(planted(await everything())).toEqual([]);
  expect(await readings()).toEqual([]);
  expect(planted((await read()).body)).toEqual(ALL_TEXT);
  await read();
  const entry = { actorId: admin.id, action: "read", subject: `member@example.com in run ${run.id}` };
  expect(await readings()).toMatchObject([entry, entry]);
  expect((await admin.send("GET", `/runs/${run.id}`)).status).toBe(404);
  await admin.patch("/settings", { adminsReadMessages: false });
});

test("a routing reason quotes the member, and a queued run holds a webhook's secret: neither gets out", async () => {
  await admin.put("/agents/zoo", { name: "Zoo", instructions: "", model: "auto", examples: ["okapi feeding times"] });
  const webhook = { url: service.url, secret: "SECRET-webhook-signing" };
  const queued = await admin.run({ input: "Later", queue: { delaySeconds: 3600, webhook } });
  const [{ spec }] = await sql(`SELECT spec FROM "Run" WHERE id = $1`, queued.id);
  const own = JSON.stringify(await admin.get(`/traces/${queued.id}`));
  const stored = Object.values(spec.queue.webhook).filter((value) => typeof value === "string");
  for (const value of [webhook.secret, ...stored]) expect(own).not.toContain(value);

  const { id } = await member.run({ input: "When are the okapi feeding times?", agent: "auto" });
  expect((await member.get(`/traces/${id}`)).root.content.routing).toContain("feeding");
  const trace = await admin.get(`/traces/${id}`);
  expect(trace.root).toMatchObject({ routingMethod: "match", modelReason: expect.stringContaining("cheapest") });
  expect(JSON.stringify(trace)).not.toContain("feeding");
});

test("a member who is shown one assistant sees no other agent, and the same cost", async () => {
  await admin.patch("/settings", { hideDelegation: true });
  const trace = await member.get(`/traces/${run.id}`);
  await admin.patch("/settings", { hideDelegation: false });
  expect(JSON.stringify(trace)).not.toMatch(/cashier|PRIVATE-(task|report)/i);
  expect(flatten(trace.root).filter(({ billed }) => billed)).toHaveLength(4);
});

test("a run that never reached a step still shows its attempts, and is found by their provider", async () => {
  vendor.reply(outage, outage);
  const { id } = await admin.run({ input: "Hi", agent: "desk", maxRetries: 0 });
  expect(outline((await admin.get(`/traces/${id}`)).root)).toEqual([
    "run Desk failed",
    "  model chat failed",
    "  model responses failed fallback",
  ]);
  expect(await listed("provider=openai&status=failed")).toEqual([id]);
});

test("filters match through children, and a member lists only their own", async () => {
  const filters = ["agent=cashier", "model=claude", "provider=anthropic", "purpose=delegation", "rating=down"];
  for (const query of [...filters, "group=sales&agent=desk", `user=${member.id}&agent=desk&status=completed`])
    expect(await listed(query), query).toEqual([run.id]);
  for (const query of ["rating=up", "agent=cashier&status=failed", "agent=cashier&group=~none"])
    expect(await listed(query), query).toEqual([]);
  const { id } = await admin.run({ input: "Hi", model: "gemini" });
  expect(await listed("agent=~none&group=~none")).toEqual([id]);
  expect(await listed("", member)).not.toContain(id);
  expect(await listed(`user=${admin.id}`, member)).toEqual([]);
  for (const query of ["from=2026-02-30", "from=2026-02-02&to=2026-02-01", "status=lost", "cursor=x", "to=0000-01-01"])
    expect((await admin.send("GET", `/traces?${query}`)).status, query).toBe(400);
});

test("days are the workspace's, and pages of equal runs neither skip nor repeat", async () => {
  await sql(`INSERT INTO "Trace" (id, "userId", purpose, "modelKey", "costNano", "createdAt", "activeAt")
    SELECT 'old-' || n, 'gone', 'answer', 'chat', n % 3, at, at
    FROM generate_series(1, 7) n, LATERAL (SELECT '2020-03-01 15:30:00.123Z'::timestamptz AS at) t`);
  await admin.patch("/settings", { timeZone: "Asia/Tokyo" });
  expect(await listed("from=2020-03-01&to=2020-03-01")).toEqual([]);
  for (const [sort, order] of Object.entries({ newest: "7654321", cost: "5274163" })) {
    let seen = "";
    for (let cursor = ""; cursor !== null; ) {
      const page = await admin.get(
        `/traces?from=2020-03-02&to=2020-03-02&limit=2&sort=${sort}${cursor && `&cursor=${cursor}`}`,
      );
      seen += page.data.map(({ id }: Json) => id.at(-1)).join("");
      cursor = page.nextCursor;
    }
    expect(seen).toBe(order);
  }
});

test("a project's scripted steps are no model calls, and its subtasks sit under the call that ran them", async () => {
  const subtasks = [
    { id: "PRIVATE-slot", title: "PRIVATE-title", description: "Do it", role: "tester", agent: null, dependsOn: [] },
  ];
  vendor.reply({ text: JSON.stringify({ subtasks }) }, { text: "Tested." }, { text: "All done." });
  const { id } = await member.run({ input: "/project Test it", model: "chat" });
  await member.post(`/runs/${id}/approvals/run_project`, { approved: true });
  await (await member.follow(id)).run();
  const trace = await admin.get(`/traces/${id}`);
  expect(trace.root.children.map((span: Json) => flatten(span).map(({ kind }) => kind))).toEqual([
    ["tool", "run", "model"],
    ["tool", "approval", "run", "model"],
    ["model"],
  ]);
  expect(planted(trace)).toEqual([]);
});

test("a rating can be changed and taken back, and only an answer has one", async () => {
  const rating = async (): Promise<Json> =>
    (await member.get(`/conversations/${run.conversationId}/messages`)).data[1].rating;
  expect(await rating()).toEqual({ value: "down", comment: "PRIVATE-comment" });
  await member.put(`/runs/${run.id}/rating`, { value: "up" });
  expect(await rating()).toEqual({ value: "up", comment: null });
  expect((await member.send("PUT", `/runs/${run.children[0]}/rating`, { value: "up" })).status).toBe(400);
  expect((await member.send("PUT", `/runs/${run.id}/rating`, { value: "sideways" })).status).toBe(400);
  await member.delete(`/runs/${run.id}/rating`);
  expect(await rating()).toBeUndefined();
});

test("a deleted conversation's run is still listed, with its ledger rows and no text", async () => {
  await member.delete(`/conversations/${run.conversationId}`);
  expect(await listed("agent=cashier", member)).toEqual([run.id]);
  const trace = await member.get(`/traces/${run.children[0]}`);
  expect(trace).toMatchObject({ id: run.id, deleted: true, status: "completed", root: { costUsd: run.costUsd } });
  expect(flatten(trace.root).map(({ name }) => name)).toEqual(["desk", "chat", "cashier", "claude", "claude", "chat"]);
  expect(planted(trace)).toEqual([]);
  const stranger = await admin.addUser("Stranger");
  expect((await stranger.send("GET", `/traces/${run.id}`)).status).toBe(404);
});

import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, afterEach, expect, test } from "vitest";
import { readPages } from "../../.ci/manual/pages.mjs";
import { type SeenRequest, startSimulator, VENDOR_KEY } from "../simulator/index.ts";
import { createDatabase, query } from "../support/postgres.ts";
import { launch } from "../support/server-process.ts";
import { startTestApp } from "../support/test-app.ts";

const ROOT = path.resolve(import.meta.dirname, "../..");
const EXAMPLES = path.join(ROOT, "docs/examples");
const vendor = await startSimulator();
afterEach(() => expect(vendor.rejections.splice(0)).toEqual([]));

/** For the examples that speak HTTP. It has a database of its own, so it takes none of the others' queued runs. */
const app = await startTestApp();

const env = {
  ...Object.fromEntries(
    ["openai", "anthropic", "gemini"].flatMap((kind) => [
      [`${kind.toUpperCase()}_API_KEY`, VENDOR_KEY],
      [`${kind.toUpperCase()}_BASE_URL`, vendor.provider(kind).baseUrl],
    ]),
  ),
  DATABASE_URL: await createDatabase(),
  SWITCHBOARD_SECRET: "a-secret-for-tests-only",
  SWITCHBOARD_URL: app.url,
  SWITCHBOARD_KEY: app.admin.key,
};

const runner = fork(path.join(ROOT, "e2e/support/run-examples.mjs"), { env: env as never, execArgv: [] });
const exited = once(runner, "exit");
// No example may leave anything open, or its own process would not end.
afterAll(async () => {
  runner.disconnect();
  expect((await exited)[0]).toBe(0);
  await vendor.close();
});

/** Runs an example against the compiled package, and gives all that it printed, warnings included. */
async function run(name: string, args: string[] = []) {
  runner.send({ file: path.join(EXAMPLES, `${name}.ts`), args });
  const [{ output, error }] = await Promise.race([once(runner, "message"), exited.then(() => [{ error: "It died." }])]);
  expect(error, output).toBeUndefined();
  return output.trim() as string;
}
const linesOf = async (name: string) => (await run(name)).split("\n");
const echo = ({ results }: SeenRequest) => ({ text: results.join() });
const json = (value: unknown) => ({ text: JSON.stringify(value) });
const call = (name: string, args: object = {}) => ({ toolCalls: [{ name, arguments: args }] });

test("each TypeScript sample in the manual is a piece of an example", () => {
  const plain = (code: string) => code.replace(/\s+/g, " ").trim();
  const files = readdirSync(EXAMPLES).map((name) => plain(readFileSync(path.join(EXAMPLES, name), "utf8")));
  // The architecture's recipes are code for `lib`, which no example can hold.
  const pages = readPages(ROOT).filter(({ name }) => name !== "docs/developers/architecture.md");
  const pieces = pages.flatMap(({ name, nodes }) =>
    nodes
      .filter(({ lang }) => /^(tsx?|typescript)$/.test(lang ?? ""))
      .flatMap(({ value }) => value.split("\n\n").map((piece) => ({ name, piece: plain(piece) }))),
  );
  expect(pieces.length).toBeGreaterThan(0);
  expect(pieces.filter(({ piece }) => !files.some((file) => file.includes(piece)))).toEqual([]);
});

test("importing the package loads Zod and no other large package", async () => {
  const script = path.join(ROOT, "e2e/support/list-loaded-packages.mjs");
  const listing = launch([], {}, ROOT, [process.execPath, script]);
  expect(await listing.exited, listing.output()).toBe(0);
  // Load a new one with `await import()` where it is first used. `npm run bench:import` shows what it costs.
  expect(JSON.parse(listing.output())).toEqual(["eventsource-parser", "zod"]);
});

test("requests with no agent", async () => {
  const counted = { text: "Rivers bring salt.", usage: { input: 1000, cached: 400, output: 100 } };
  vendor.reply(counted, { text: "They drain." }, { text: "A dot." }, call("next_tide", { harbour: "Brest" }), echo);
  expect(await linesOf("text")).toEqual([
    "Rivers bring salt. (1000 in, 400 cached, 100 out, $0.003)",
    "They drain. (stop)",
    "A dot.",
    "Brest: 14:05 UTC",
    "1 + 3 = 4 out",
  ]);
  expect(vendor.requests.slice(0, 2)).toMatchObject([
    { system: "Answer a child in one sentence.", maxTokens: 200 },
    { turns: { length: 3 }, body: { temperature: 0.7, top_p: 0.9 } },
  ]);
  expect(JSON.stringify(vendor.requests[2]?.body)).toContain("data:image/gif;base64,");
});

test("the ways to read a stream", async () => {
  vendor.reply(call("clock"), { text: "Since nine." }, { text: "Rain falls again." });
  expect(await linesOf("streaming")).toEqual([
    "[clock]",
    "Since nine.",
    "1 call, 3 tokens, stop",
    "3 pieces",
    "Rain falls again.",
    expect.stringMatching(/^text\/event-stream.* 5 events$/),
    "Broadcast: Rain falls again.",
  ]);
});

test("schemas for one call, in each mode", async () => {
  const banquet = { host: { name: "Rowing club" }, courses: [{ dish: "soup" }], allergies: [], tables: [2] };
  vendor.reply(
    json({ guests: 4, room: "terrace", phone: null }),
    json({ ...banquet, confirmed: true }),
    json({ mood: "cross", certainty: 1 }),
  );
  expect(await linesOf("schemas")).toEqual([
    "4 terrace undefined",
    "Checked for phone: true",
    "Rowing club soup",
    expect.stringMatching(/^reader reader { caller: 'phone' } { desk: 'the bookings desk' } Extract for the bookings/),
    ...Array(3).fill("{ mood: 'cross', certainty: 1 }"),
  ]);
  expect(vendor.requests[1]?.turns.map(({ role }) => role)).toEqual(["user", "assistant", "user"]);
  expect(vendor.requests.slice(2).map(({ body }) => body.text.format.type)).toEqual([
    "json_schema",
    "json_schema",
    "json_object",
  ]);
});

test("a chat", async () => {
  const recipe = (dish: string) => json({ dish, steps: [{ action: "Bake", minutes: 20 }] });
  vendor.reply(
    { text: "I will look.", ...call("stock") },
    echo,
    recipe("Flan"),
    recipe("Soup"),
    json({ leeks: 2 }),
    json({ shape: "oval" }),
    json({ portions: "two" }),
    json({ portions: 2 }),
  );
  expect(await linesOf("chat")).toEqual([
    "leeks, eggs",
    "Flan 20",
    recipe("Soup").text,
    "Soup",
    "{ leeks: 2 }",
    "{ shape: 'oval' }",
    "3",
  ]);
  expect(vendor.requests.slice(3, 7)).toMatchObject([
    { system: "You plan meals.", tools: ["stock"], turns: { length: 8 }, body: { text: { format: { strict: true } } } },
    { body: { text: { format: { strict: false, schema: { additionalProperties: { type: "number" } } } } } },
    { body: { text: { format: { type: "json_object" } } } },
    { wire: "anthropic" },
  ]);
});

test("subclasses, overrides and inputs", async () => {
  vendor.reply(call("catalogue", { title: "Atlas" }), ({ results }) => json({ title: results[0] ?? "Odes" }));
  expect(await linesOf("inheritance")).toEqual([
    "Atlas is under travel",
    "You advise a reader of poetry.",
    "You look after maps.",
    "You keep the town's records.",
    '{"title":"Odes"}',
  ]);
  expect(vendor.requests.slice(1)).toMatchObject([
    { maxTokens: 500, body: { temperature: 0.9 } },
    { tools: ["catalogue"], body: { temperature: 0 } },
    { tools: ["catalogue"] },
    { tools: ["hours"], model: "gpt-4o" },
    { model: "gpt-4o-mini" },
  ]);
});

test("hooks, and the errors that reach them", async () => {
  const usage = { input: 1000, output: 100, reasoning: 60 };
  vendor.reply(
    { reasoning: "Look first.", usage, ...call("river_gauge") },
    { text: "Yes.", usage },
    { error: { status: 404 } },
  );
  expect(await linesOf("hooks")).toEqual([
    "Asked with 1 message",
    "Thought for 60 tokens: Look first.",
    "Calling river_gauge",
    "river_gauge is offline",
    '{"model":"gpt-5","status":"completed","totalTokens":2200,"costUsd":"0.0045"}',
    "Asked with 1 message",
    expect.stringContaining('"status":"failed"'),
    "provider_rejected 404 0",
  ]);
  expect(vendor.requests[0]?.body.reasoning.effort).toBe("high");
});

test("retrieval with the default embedding model", async () => {
  vendor.reply(call("house_rules", { question: "When the roof terrace closes" }), echo);
  expect(await run("retrieval")).toBe("The roof terrace closes at ten.");
});

test("delegation, built in and by a tool", async () => {
  vendor.reply(
    call("list_agents"),
    call("delegate_to_agent", { agent_key: "repairs", task: "Monday's bicycle?" }),
    { text: "Ready." },
    { text: "It is ready." },
    call("ask_rentals", { task: "One for today" }),
    { text: "Certainly." },
    echo,
  );
  expect(await linesOf("delegation")).toEqual(["(repairs: Ready.)", "It is ready.", "Certainly."]);
  expect(vendor.requests.slice(0, 3)).toMatchObject([
    { system: expect.stringContaining("the cycle shop"), turns: { length: 3 } },
    { results: [expect.stringMatching(/repairs.*rentals/)] },
    { system: expect.stringContaining("from counter") },
  ]);
});

test("a router, allowed models and a project", async () => {
  const subtask = { description: "", agent: null, dependsOn: [] };
  const subtasks = [
    { ...subtask, id: "a", title: "Design", role: "architect" },
    { ...subtask, id: "b", title: "Audit", role: null, agent: "auditor", dependsOn: ["a"] },
  ];
  vendor.reply(
    { text: "Sound." },
    { text: "Tom." },
    json({ subtasks }),
    { text: "A form." },
    { text: "Safe." },
    { text: "Built." },
  );
  expect(await linesOf("project")).toEqual([
    "auditor on gpt-4o-mini",
    "assistant on gpt-4o",
    "Planner, Architect, Security auditor",
    "Built.",
  ]);
  expect(vendor.requests.slice(3, 5)).toMatchObject([
    { system: expect.stringContaining("Architect") },
    { system: "Name each weakness, and its remedy.", question: expect.stringContaining("A form.") },
  ]);
});

test("the calculator agent", async () => {
  vendor.reply({ toolCalls: [{ name: "multiply", arguments: { left: 48, right: 26 } }] }, echo);
  expect(await run("calculator")).toMatch(/^multiply gave 1248\n2 steps cost \$0\.0\d+\n1248$/);
});

test("the classifier tool that routes", async () => {
  vendor.reply(
    { toolCalls: [{ name: "consult", arguments: { question: "Charged twice" } }] },
    { text: '{"topic":"billing"}' },
    { text: "Refunded." },
    echo,
  );
  expect(await run("routing")).toBe("Routed to billing\nRefunded.");
  expect(vendor.requests).toMatchObject([
    { system: expect.stringContaining("business plan") },
    { model: "gpt-4o-mini" },
    { system: expect.stringContaining("invoices") },
    {},
  ]);
});

test("the researcher that feeds a writer at another vendor", async () => {
  vendor.reply({ text: "Five facts." }, { text: "A short piece." });
  expect(await run("research-and-write")).toBe("A short piece.\n\n0 sources, 5 tokens written");
  expect(vendor.requests).toMatchObject([
    { wire: "gemini" },
    { wire: "anthropic", question: "Five facts.", system: expect.stringContaining("town councillors") },
  ]);
});

test("extraction, with three corrections", async () => {
  const invoice = (number: string) => ({
    text: JSON.stringify({
      number,
      lines: [
        { item: "a", amount: 80 },
        { item: "b", amount: 45 },
      ],
      dueDate: null,
    }),
  });
  vendor.reply(invoice("204"), invoice("204"), invoice("204"), invoice("INV-204"));
  expect(await run("extraction")).toBe("INV-204 totals 125, due on receipt");
});

test("the custom gateway", async () => {
  expect(await run("gateway")).toBe("eu-north, for $0.000115");
});

test("the gateway that signs its requests", async () => {
  expect(await linesOf("signed-gateway")).toEqual(["regional-1 heard: Hello (36 tokens)", "2 messages stored"]);
});

test("a stored conversation goes on after a new connection, with its tool calls", async () => {
  vendor.reply({ toolCalls: [{ name: "order_status", arguments: { order: "789" } }] }, echo, { text: "Today." });
  const [answer = "", id = ""] = await linesOf("stored-conversation");
  expect(answer).toContain("Order 789 (ticket T-12)");
  expect(await run("stored-conversation", [id])).toBe(`Today.\n${id}`);
  expect(vendor.requests[2]?.turns).toContainEqual({ role: "tool", text: answer });
  expect(
    await query(env.DATABASE_URL, `SELECT 1 FROM "LedgerEntry" WHERE "agentKey" = 'support' AND "costNano" > 0`),
  ).toHaveLength(3);
});

test("a webhook's receiver accepts the server's signature", async () => {
  app.vendor.reply({ text: "A quiet week." });
  expect(await run("webhook")).toBe("run.completed: A quiet week.");
});

test("a script queues requests, is told that no worker is there, and prints what one answers", async ({
  onTestFinished,
}) => {
  vendor.reply({ text: "A quiet week." }, { text: "Nothing new." });
  const lines = linesOf("queued-run");
  await expect.poll(() => query(env.DATABASE_URL, `SELECT 1 FROM "Run" WHERE status = 'queued'`)).toHaveLength(1);
  const worker = launch(["worker"], env);
  onTestFinished(async () => void (await worker.stop()));
  const printed = await lines;
  expect(printed[0]).toContain('No worker is on the queue "reports"');
  expect(printed.slice(-3)).toEqual([
    "A quiet week.",
    "cancelled on default, and the socket last got run.finished",
    "Nothing new.",
  ]);
  expect(vendor.requests[0]?.model).toBe("gpt-4o");
});

import { afterAll, expect, test } from "vitest";
import { serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

const { admin, vendor } = await startTestApp();
const tokens: unknown[] = [];
const shop = await serve(async (request, response) => {
  tokens.push(request.headers.authorization);
  response.end("{}");
});
afterAll(() => shop.close());

const parameters = { type: "object", properties: {} };
const WORKSPACE = {
  "groups/support": { name: "Support" },
  "schemas/ticket": { jsonSchema: { type: "object", properties: { id: { type: "string" } } } },
  "tools/orders": localTool(`${shop.url}/orders`, { headers: { Authorization: "Bearer hush" } }),
  "mcp-servers/wiki": { url: `${shop.url}/mcp`, headers: { "X.Key": "hush" } },
  "tools/lookup": { kind: "mcp", server: "wiki", name: "lookup", description: "Looks up.", parameters },
  "agents/desk": {
    ...{ name: "Café 東京", instructions: "Help {company}.\r\n  no: #1 \n", model: "claude", starters: ["yes", "007"] },
    ...{ tools: ["orders", "lookup", "calculator"], schema: "ticket", groups: ["support"] },
  },
};
const SECRETS = { "tools.orders.headers.Authorization": "Bearer new", "mcp-servers.wiki.headers.X.Key": "new" };

const encode = (text: string, encoding: BufferEncoding = "utf8") => Buffer.from(text, encoding).toString("base64");
const preview = (text: string) => admin.post("/agent-import-previews", { file: encode(text) });
const load = (text: string, fields = {}) => admin.send("POST", "/agent-imports", { file: encode(text), ...fields });
const exportDesk = async (format = "yaml") =>
  (await admin.fetch("POST", "/agent-exports", { agents: ["desk"], format })).text();
const statuses = ({ entries }: { entries: { status: string }[] }) => entries.map(({ status }) => status);

async function furnish() {
  await admin.patch("/settings", { variables: { company: "Acme", unused: "private" } });
  for (const [path, body] of Object.entries(WORKSPACE)) await admin.put(`/${path}`, body);
}

test.each(["yaml", "json"])(
  "%s carries all that an agent needs but its secrets into an empty workspace",
  async (format) => {
    await furnish();
    const text = await exportDesk(format);
    expect(text).not.toMatch(/hush|private/);
    expect(statuses(await preview(text))).toEqual(Array(7).fill("same"));
    for (const path of Object.keys(WORKSPACE).reverse()) await admin.delete(`/${path}`);
    await admin.patch("/settings", { variables: null });

    const plan = await admin.post("/agent-import-previews", { file: encode(`\uFEFF${text}`, "utf16le") });
    expect(statuses(plan)).toEqual(Array(7).fill("new"));
    expect(plan.secrets.map(({ id }: { id: string }) => id).sort()).toEqual(Object.keys(SECRETS).sort());
    expect((await load(text, { acceptWarnings: true })).body.error.message).toContain(
      'Authorization header of the tool "orders"',
    );
    const done = await load(text, { secrets: SECRETS, acceptWarnings: true, revision: plan.revision });
    expect([done.status, JSON.stringify(done.body).includes("Bearer new")]).toEqual([200, false]);
    expect(await exportDesk(format)).toBe(text);
    expect(await admin.get("/agents/desk")).toMatchObject(WORKSPACE["agents/desk"]);

    await admin.put("/agents/caller", { name: "Caller", instructions: "", model: "chat", tools: ["orders"] });
    vendor.reply({ toolCalls: [{ name: "orders", arguments: {} }] }, { text: "Done" });
    await admin.run({ input: "Go", agent: "caller" });
    expect(tokens.splice(0)).toEqual(["Bearer new"]);
    await admin.delete("/agents/caller");
  },
);

test("wider access needs a yes, a moved tool needs its secret again, and a stale preview is refused", async () => {
  await furnish();
  const file = JSON.parse(await exportDesk("json"));
  Object.assign(file.agents.desk, { groups: [], tools: ["*"] });
  file.tools.orders.url = "http://127.0.0.1:1/orders";
  file.tools.lookup.readOnly = true;
  file.variables.company = "Other";
  const text = JSON.stringify(file);
  const { warnings, secrets, revision } = await preview(text);
  for (const words of ["open to everyone", "every tool", "without approval", "127.0.0.1:1"])
    expect(warnings.join()).toContain(words);
  expect(secrets).toMatchObject([{ reason: expect.stringContaining("address has changed") }]);
  expect((await load(text, { secrets: SECRETS })).status).toBe(400);
  expect((await load(text, { acceptWarnings: true })).status).toBe(400);
  await admin.put("/groups/late", { name: "Late" });
  expect((await load(text, { secrets: SECRETS, acceptWarnings: true, revision })).status).toBe(409);
  expect((await admin.get("/agents/desk")).groups).toEqual(["support"]);
  expect((await load(text, { secrets: SECRETS, acceptWarnings: true })).status).toBe(200);
  expect((await admin.get("/settings")).variables.company).toBe("Acme");
});

const HEAD = "format: switchboard-agents\nformatVersion: 1\nagents:\n";

test("one bad agent stops the whole import, and a missing model can be replaced", async () => {
  const good = `${HEAD}  123: { name: A, instructions: "", model: far, fallbackModels: [far] }\n`;
  const bad = `${good}  b: { name: B, instructions: "", model: chat, tools: [nowhere] }\n`;
  expect(await preview(bad)).toMatchObject({
    missingModels: ["far"],
    problems: [expect.stringContaining('no tool "nowhere"')],
  });
  expect((await load(bad, { models: { far: "chat" } })).status).toBe(400);
  expect((await load(good)).body.error.details).toMatchObject([{ path: "models.far" }]);
  expect((await admin.send("GET", "/agents/123")).status).toBe(404);
  await load(good, { models: { far: "chat" } });
  expect(await admin.get("/agents/123")).toMatchObject({ model: "chat", fallbackModels: ["chat"] });
});

test("a stray byte in a UTF-8 file is named by its line, and garbles nothing", async () => {
  const bytes = Buffer.concat([Buffer.from(`${HEAD}  a:\n    name: Crème brûlée\n    role: caf`), Buffer.of(0xe9)]);
  const { body } = await admin.send("POST", "/agent-imports", { file: bytes.toString("base64") });
  expect(body.error.message).toContain("Line 6 has a character that is not UTF-8");
});

test.each([
  ["", "is empty"],
  [`\`\`\`yaml\n${HEAD}`, "Markdown code fence"],
  ["name: Something else", "not an export of agents"],
  [HEAD.replace("1", "2"), "newer Switchboard"],
  [`${HEAD}  a:\n    name: A\n    name: B\n`, "Line 6, column 5"],
  ['{\n"format": "x"\n"agents": {}}', "Line 3"],
  [`${HEAD}  a:\n    name: A\n    instructions: ""\n    model: chat\n    colour: red\n`, "Line 8, agents.a.colour"],
  [`${HEAD}  Not a key: {}\n`, "Line 4, agents.Not a key: Use 1 to 64"],
  [`${HEAD}  a: &a { providerOptions: *a }\n`, "nested more than"],
])("a broken file is refused with its cause: %j", async (text, cause) => {
  const { status, body } = await load(text);
  expect([status, body.error.message]).toEqual([400, expect.stringContaining(cause)]);
});

test("agents that name each other are exported and imported together", async () => {
  const put = (key: string, delegates: string[]) =>
    admin.put(`/agents/${key}`, { name: key, instructions: "", model: "chat", delegates });
  await put("ping", ["pong"]);
  await put("pong", ["ping"]);
  const file = await (await admin.fetch("POST", "/agent-exports", { agents: ["ping"] })).text();
  await put("ping", []);
  for (const key of ["pong", "ping"]) await admin.delete(`/agents/${key}`);

  expect(statuses((await load(file, { acceptWarnings: true })).body)).toEqual(["new", "new"]);
  expect([await admin.get("/agents/ping"), await admin.get("/agents/pong")]).toMatchObject([
    { delegates: ["pong"] },
    { delegates: ["ping"] },
  ]);
});

test.each([
  ["sso", { name: "Other", issuer: shop.url, clientId: "a", clientSecret: "b", trustEmails: true }],
  ["budgets", { scope: "org", period: "month", limitUsd: 1_000_000 }],
])("a file of agents cannot bring in %s", async (kind, extra) => {
  const agents = { plain: { name: "Plain", instructions: "", model: "chat" } };
  const { status, body } = await load(
    JSON.stringify({ format: "switchboard-agents", formatVersion: 1, agents, [kind]: { extra } }),
  );
  expect([status, body.error?.message]).toEqual([400, expect.stringContaining(kind)]);
  expect((await admin.get(`/${kind}`)).data).toEqual([]);
});

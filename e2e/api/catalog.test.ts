import { afterAll, expect, test } from "vitest";
import { VENDOR_KEY, VENDOR_MODELS } from "../simulator/index.ts";
import { serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

const { admin, vendor, sql } = await startTestApp();
const echo = await serve((request, response) => response.end(JSON.stringify({ token: request.headers["x-token"] })));
afterAll(echo.close);

const agent = { name: "Helper", instructions: "Help.", model: "chat" };

test("secrets are encrypted, never sent back, and kept when an entry is read and saved again", async () => {
  const saved = await admin.put("/tools/echo", localTool(echo.url, { headers: { "X-Token": "tool-secret-123" } }));
  await admin.put("/tools/echo", { ...saved, description: "Changed." });
  await admin.put("/providers/anthropic", await admin.get("/providers/anthropic"));
  await admin.put("/agents/echoer", { ...agent, model: "claude", tools: ["echo"] });

  vendor.reply({ toolCalls: [{ name: "echo" }] }, { text: "Done." });
  const run = await admin.run({ input: "Go", agent: "echoer" });
  expect(run.steps[0].toolCalls[0].result).toEqual({ token: "[secret]" });
  const visible = JSON.stringify([
    saved,
    await admin.get("/providers"),
    await admin.get("/tools"),
    await sql(`SELECT * FROM "CatalogEntry"`),
  ]);
  expect(visible).not.toMatch(new RegExp(`${VENDOR_KEY}|tool-secret`));
});

test("a stored secret does not follow an entry to another server", async () => {
  const moved = { ...(await admin.get("/providers/openai")), baseUrl: echo.url };
  const { status, body } = await admin.send("PUT", "/providers/openai", moved);
  expect([status, body.error.details[0].path]).toEqual([400, "apiKey"]);
});

test.each([
  ["/agents/Bad Key", agent, "key"],
  ["/agents/a", { ...agent, model: "missing" }, "model"],
  ["/agents/a", { ...agent, tools: ["missing"] }, "tools"],
  ["/agents/default", { ...agent, enabled: false }, "enabled"],
  ["/models/a", { provider: "openai", name: "x", price: { input: -1, output: 1 } }, "price.input"],
  ["/providers/a", { kind: "openai-compatible" }, "baseUrl"],
  ["/providers/a", { kind: "openai", baseUrl: "localhost" }, "baseUrl"],
  ["/tools/a", localTool("http://{host}/x"), "url"],
  ["/tools/a", localTool(echo.url, { parameters: { properties: { a: { type: "text" } } } }), "parameters"],
  ["/tools/a", localTool(echo.url, { headers: { A: "b\r\nC: d" } }), "headers.A"],
])("PUT %s names the field that is wrong: %j", async (path, body, field) => {
  expect(await admin.send("PUT", path, body)).toMatchObject({
    status: 400,
    body: { error: { code: "invalid", details: [{ path: field }] } },
  });
});

test("a schema keeps the order of its properties", async () => {
  const properties = { zebra: { type: "string" }, ant: { type: "string" }, $type: { type: "string" } };
  await admin.put("/tools/ordered", localTool(echo.url, { parameters: { type: "object", properties } }));
  expect(Object.keys((await admin.get("/tools/ordered")).parameters.properties)).toEqual(["zebra", "ant", "$type"]);
});

test("deleting what is in use names its users", async () => {
  await admin.put("/models/spare", { provider: "openai", name: "gpt-4o" });
  await admin.put("/agents/spender", { ...agent, model: "spare" });
  expect(await admin.send("DELETE", "/models/spare")).toMatchObject({
    status: 409,
    body: { error: { message: expect.stringContaining('agent "spender"') } },
  });
  await admin.delete("/agents/spender");
  await admin.delete("/models/spare");
  expect((await admin.send("GET", "/models/spare")).status).toBe(404);
  expect((await admin.send("DELETE", "/agents/default")).status).toBe(409);
});

test("a change applies from the next turn, and an agent gets only its own tools and models", async () => {
  vendor.reply({ text: "Hi" });
  await admin.put("/agents/helper", agent);
  const { conversationId } = await admin.run({ input: "One", agent: "helper" });
  await admin.put("/agents/helper", {
    ...agent,
    instructions: "Be brief.",
    tools: ["calculator"],
    allowedModels: ["claude"],
  });
  await admin.run({ input: "Two", conversationId });
  expect(vendor.requests).toMatchObject([
    { system: "Help.", tools: [] },
    { system: "Be brief.", tools: ["calculator"] },
  ]);
  expect((await admin.send("POST", "/runs", { input: "Hi", agent: "helper", model: "responses" })).status).toBe(400);
});

test.each(["openai", "openai-compatible", "anthropic"])(
  "a connection test of %s lists models, or says what failed",
  async (kind) => {
    const { data } = await admin.post("/provider-tests", { provider: vendor.provider(kind) });
    expect(data.map(({ name }: { name: string }) => name)).toEqual(expect.arrayContaining(VENDOR_MODELS));
    const { body } = await admin.send("POST", "/provider-tests", {
      provider: { ...vendor.provider(kind), apiKey: "wrong" },
    });
    expect(body.error.message).toContain("did not accept the API key");
  },
);

test.each([
  ["defaultModel", "default", "the first model"],
  ["defaultModel", "vectors", "does not chat"],
  ["titleModel", "vectors", "does not chat"],
  ["routingModel", "retired", "is disabled"],
  // JavaScript takes this for India, and PostgreSQL for Israel.
  ["timeZone", "IST", "such as Europe/Paris"],
  // JavaScript still knows this one.
  ["timeZone", "Canada/East-Saskatchewan", "database does not know"],
])("the setting %s cannot be %s, which would break the next run", async (path, value, cause) => {
  await admin.put("/models/vectors", { provider: "openai", name: "text-embedding-3-small" });
  await admin.put("/models/retired", { provider: "openai", name: "gpt-4o", enabled: false });
  const { body } = await admin.send("PATCH", "/settings", { [path]: value });
  expect(body.error?.details).toEqual([{ path, message: expect.stringContaining(cause) }]);
});

test("money that is given as a number reads back as a decimal string", async () => {
  const price = { input: 1e-7, output: 0.1 + 0.2, cacheRead: "1.50" };
  await admin.put("/models/priced", { provider: "anthropic", name: "any", price });
  expect((await admin.get("/models/priced")).price).toEqual({ input: "0.0000001", output: "0.3", cacheRead: "1.50" });
  for (const costLimitUsd of [-1, 1e30])
    expect((await admin.send("PUT", "/agents/priced", { ...agent, costLimitUsd })).status).toBe(400);
});

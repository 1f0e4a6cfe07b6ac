import { generateKeyPairSync } from "node:crypto";
import { afterAll, expect, test, vi } from "vitest";
import { MASK } from "../../lib/core/keys.ts";
import { createLLM } from "../../lib/index.ts";
import { OciProvider } from "../../lib/providers/oci/index.ts";
import { ociOptions } from "../simulator/oci-signature.ts";
import { bodyOf, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

const { admin, vendor, sql } = await startTestApp();

const echo = await serve(async (request, response) => {
  if (request.url !== "/hang") response.end(await bodyOf(request));
});
afterAll(echo.close);
const properties = { "city-name": { type: "string" }, days: { type: "array", items: { enum: ["sat", "sun"] } } };
const parameters = { type: "object", properties, required: ["city-name"] };
for (const key of ["get-weather", "get_weather"])
  await admin.put(`/tools/${key}`, localTool(echo.url, { method: "POST", approval: "never", parameters }));
await admin.put("/tools/hang", localTool(`${echo.url}/hang`));
await admin.put("/models/command", {
  provider: "oci",
  name: "cohere.command-a-03-2025",
  price: { input: 1, output: 2 },
});
await admin.put("/agents/worker", {
  name: "Worker",
  instructions: "Work.",
  model: "command",
  tools: ["*"],
  maxTokens: 9000,
});

const withOptions = (options: object) => ({
  kind: "oci",
  baseUrl: vendor.url,
  options: { ...ociOptions(), ...options },
});

async function runOn(options: object, name = "meta.llama-3.3-70b-instruct") {
  await admin.put("/providers/tried", withOptions(options));
  await admin.put("/models/tried", { provider: "tried", name });
  vendor.reply({ text: "Grüß dich 👋" });
  return admin.run({ input: "Grüß Gott 👋", model: "tried" });
}

test("COHERE gets flat tools without hyphens, and its repeated text and calls count once", async () => {
  const toolCalls = [
    { name: "get_weather_", arguments: { city_name: "Oslo" } },
    { name: "get_weather", arguments: { city_name: "Rome" } },
  ];
  const usage = { input: 100, output: 10 };
  vendor.reply({ text: "Let me look.", toolCalls, usage }, { text: "Cold, then warm.", usage });
  const run = await admin.run({ input: "Weather?", agent: "worker" });
  expect(run).toMatchObject({ text: "Let me look.\n\nCold, then warm.", costUsd: "0.00024" });
  expect(run.steps[0].toolCalls).toMatchObject([
    { name: "get-weather", result: { "city-name": "Oslo" } },
    { name: "get_weather", result: { "city-name": "Rome" } },
  ]);
  const { chatRequest } = vendor.requests[1]?.body ?? {};
  expect(chatRequest).toMatchObject({
    preambleOverride: "Work.",
    maxTokens: 4000,
    toolResults: [{ call: { name: "get_weather_" } }, {}],
  });
  expect(
    chatRequest.tools.find(({ name }: { name: string }) => name === "get_weather_").parameterDefinitions,
  ).toMatchObject({
    city_name: { type: "str", isRequired: true },
    days: { type: "List", isRequired: false, description: expect.stringContaining('["sat","sun"]') },
  });
});

test("COHERE goes on after Stop during a tool, when a message would follow the results", async () => {
  vendor.reply({ toolCalls: [{ name: "hang" }] }, { text: "Fine." });
  const stream = await admin.stream({ input: "Go", agent: "worker" });
  const { runId, conversationId } = await stream.until("run.started");
  await stream.until("tool.started");
  await admin.post(`/runs/${runId}/cancel`);
  expect((await admin.run({ input: "Again", conversationId, agent: "worker" })).text).toBe("Fine.");
});

test.each([
  [{ finish: "length" }, "length"],
  [{ finish: "refusal" }, "content_filter"],
  [{ breakOff: "error" }, "error"],
  [{ breakOff: "disconnect" }, "error"],
] as const)("a COHERE answer with %o ends as %s, and keeps its text", async (ending, finishReason) => {
  vendor.reply({ text: "Half an", ...ending });
  expect(await admin.run({ input: "Go", model: "command", maxRetries: 0 })).toMatchObject({
    text: "Half an",
    finishReason,
  });
});

test.each([
  ["command", "JSON_OBJECT"],
  ["oci", "JSON_SCHEMA"],
])("%s is held to a schema with %s", async (model, type) => {
  await admin.put("/agents/plain", { name: "Plain", instructions: "", model });
  vendor.reply({ text: '{"city-name":"Oslo"}' });
  expect((await admin.run({ input: "Go", agent: "plain", schema: parameters })).structured).toEqual({
    "city-name": "Oslo",
  });
  const { responseFormat } = vendor.requests[0]?.body.chatRequest ?? {};
  expect(responseFormat.type).toBe(type);
  expect((responseFormat.jsonSchema ?? responseFormat).schema.required).toEqual(["city-name"]);
});

test("a dedicated endpoint is addressed by its id, in the chosen format", async () => {
  const endpointId = "ocid1.generativeaiendpoint.oc1..test";
  expect((await runOn({ endpointId, apiFormat: "COHERE" }, "tuned")).text).toBe("Grüß dich 👋");
  expect(vendor.requests[0]?.body).toMatchObject({
    servingMode: { servingType: "DEDICATED", endpointId },
    chatRequest: { apiFormat: "COHERE" },
  });
});

test("a request signed with another key is turned down", async () => {
  const privateKey = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey.export({
    type: "pkcs1",
    format: "pem",
  });
  expect((await runOn({ privateKey })).error).toEqual({
    code: "provider_auth",
    message: expect.stringContaining("Failed to verify"),
  });
});

test("the key and passphrase are encrypted, kept when saved again, and follow no new region or address", async () => {
  await runOn(ociOptions("open sesame"));
  const saved = await admin.get("/providers/tried");
  expect(saved.options).toMatchObject({ privateKey: MASK, passphrase: MASK });
  expect(JSON.stringify(await sql(`SELECT * FROM "CatalogEntry"`))).not.toMatch(/PRIVATE KEY|sesame/);
  await admin.put("/providers/tried", saved);
  expect((await admin.run({ input: "Go", model: "tried" })).status).toBe("completed");

  for (const change of [{ options: { ...saved.options, region: "eu-frankfurt-1" } }, { baseUrl: echo.url }]) {
    const { body } = await admin.send("PUT", "/providers/tried", { ...saved, version: undefined, ...change });
    expect(body.error.message).toContain("The address has changed");
  }
});

test.each([
  ["userId", () => ({ userId: undefined })],
  ["region", () => ({ region: "example.com/" })],
  ["privateKey", () => ({ privateKey: "not a key" })],
  [
    "privateKey",
    () => ({ privateKey: generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" }) }),
  ],
  ["passphrase", () => ({ ...ociOptions("right"), passphrase: "wrong" })],
  ["passphrase", () => ({ ...ociOptions("right"), passphrase: undefined })],
])("an unusable %s is refused when it is saved, beside its field", async (field, options) => {
  const { status, body } = await admin.send("PUT", "/providers/refused", withOptions(options()));
  expect([status, body.error.details]).toMatchObject([400, [{ path: `options.${field}` }]]);
});

test("many texts are embedded in order", async () => {
  const texts = Array.from({ length: 97 }, (_, index) => "x".repeat(index + 1));
  const provider = new OciProvider({ ...ociOptions(), baseUrl: vendor.url });
  expect(await provider.embed({ model: "cohere.embed-v4.0", texts, signal: new AbortController().signal })).toEqual({
    vectors: texts.map((text) => [text.length, 1]),
    inputTokens: 97,
  });
});

test("a script takes its signing key from the OCI_ variables", async ({ onTestFinished }) => {
  const { tenancyId, userId, fingerprint, privateKey, compartmentId, region } = ociOptions();
  const variables = {
    TENANCY: tenancyId,
    USER_ID: userId,
    FINGERPRINT: fingerprint,
    PRIVATE_KEY: privateKey,
    COMPARTMENT_ID: compartmentId,
    REGION: region,
  };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(`OCI_${name}`, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  vendor.reply({ text: "Signed." });
  const chat = createLLM({ provider: "oci", baseUrl: vendor.url }).chat("cohere.command-a-03-2025");
  expect((await chat.ask("Go")).text).toBe("Signed.");
});

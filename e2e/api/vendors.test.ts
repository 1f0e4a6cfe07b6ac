import { describe, expect, test } from "vitest";
import { vectorOf } from "../simulator/embeddings.ts";
import { startTestApp } from "../support/test-app.ts";

const { admin, vendor, ledger } = await startTestApp();

const agent = (key: string, fields: object) =>
  admin.put(`/agents/${key}`, { name: key, instructions: "Help.", model: "claude", ...fields });
const ask = async (body: object) => (await admin.stream({ input: "Go on.", ...body })).run();
const lastBody = () => vendor.requests.at(-1)?.body;

const price = { input: 3, output: 15 };
const usage = { input: 1000, output: 100 };
const source = { url: "https://example.com/tides", title: "Tides" };
const sum = { name: "calculator", arguments: { expression: "1+1" } };

await admin.put("/providers/router", { ...vendor.provider("openai-compatible"), options: { preset: "openrouter" } });
await admin.put("/models/routed", {
  provider: "router",
  name: "anthropic/claude-sonnet-4.5",
  price: { ...price, webSearches: 10 },
});
await agent("searcher", { providerTools: ["web_search"] });
await agent("thinker", { tools: ["calculator"], thinking: "low", temperature: 0.3 });

describe("a vendor's own tools", () => {
  test.each(["claude", "responses", "routed"])(
    "%s cites its sources, and its searches are in the cost",
    async (model) => {
      vendor.reply({ searches: ["tides", "moon"], citations: [source], text: "At noon.", usage });
      const run = await ask({ agent: "searcher", model });

      expect(JSON.stringify(lastBody().tools)).toContain("web_search");
      expect(run).toMatchObject({ status: "completed", costUsd: "0.0245" });
      expect(run.steps).toMatchObject([{ annotations: [source], estimated: false }]);
      const { price, extras } = (await ledger(run.id))[0].pricing;
      expect([Number(price.webSearches), extras.webSearches]).toEqual([10, 2]);
    },
  );

  test.each(["claude", "responses"])("%s: a fee that is unknown makes the cost an estimate", async (model) => {
    await agent("coder", { providerTools: ["code_execution"] });
    vendor.reply({ code: "print(1)", text: "One.", usage });
    expect((await ask({ agent: "coder", model })).steps).toMatchObject([
      { providerToolCalls: [{ name: "code_execution" }], costUsd: "0.0045", estimated: true },
    ]);
  });

  test("a paused turn is sent back as it came, and the conversation goes on after it", async () => {
    vendor.reply({ searches: ["tides", "moon"], pause: true }, { citations: [source], text: "At noon." });
    const run = await ask({ agent: "searcher" });
    expect(run).toMatchObject({ status: "completed", text: "At noon." });
    expect(run.steps[0].providerToolCalls).toMatchObject([{ input: { query: "tides" } }, { input: { query: "moon" } }]);
    expect(lastBody().messages.at(-1).role).toBe("assistant");

    expect(await ask({ agent: "searcher", conversationId: run.conversationId })).toMatchObject({ status: "completed" });
    expect(lastBody().messages[1].content.at(-1).citations).toMatchObject([source]);
  });

  test("a search left without its result does not break the next turn", async () => {
    await agent("brief", { providerTools: ["web_search"], maxSteps: 1 });
    vendor.reply({ searches: ["tides", "moon"], pause: true }, { text: "Fine." });
    const { conversationId, error } = await ask({ agent: "brief" });
    expect(error.code).toBe("max_steps");
    expect(await ask({ agent: "brief", conversationId })).toMatchObject({ status: "completed", text: "Fine." });
  });
});

test("an agent without tools can take over a conversation that used them", async () => {
  await agent("plain", {});
  vendor.reply({ toolCalls: [sum] }, { text: "Two." });
  const { conversationId } = await ask({ agent: "thinker" });
  for (const model of ["claude", "responses", "chat"]) {
    expect(await ask({ agent: "plain", model, conversationId })).toMatchObject({ status: "completed" });
    expect(JSON.stringify(vendor.requests.at(-1)?.turns)).toContain("result");
  }
});

test("Claude finishes a turn that another model began, though it cannot think in it", async () => {
  await agent("backed", { model: "responses", fallbackModels: ["claude"], tools: ["calculator"], thinking: "low" });
  vendor.reply({ reasoning: "Add.", toolCalls: [sum] }, ({ wire }) =>
    wire === "openai" ? { error: { status: 503 } } : { text: "Two." },
  );
  const run = await ask({ agent: "backed", maxRetries: 0 });
  expect([run.status, run.steps.at(-1).model, lastBody().thinking]).toEqual(["completed", "claude", undefined]);
});

test("a parameter that the model rejects is not sent, unless the admin says that it is taken", async () => {
  const model = { provider: "openai-compatible", name: "house-model", price };
  vendor.reply({ text: "Yes." });
  await admin.put("/models/house", model);
  await ask({ agent: "thinker", model: "house" });
  expect([lastBody().temperature, lastBody().reasoning_effort]).toEqual([0.3, undefined]);

  await admin.put("/models/house", { ...model, capabilities: { thinking: true, temperature: false } });
  await ask({ agent: "thinker", model: "house" });
  expect([lastBody().temperature, lastBody().reasoning_effort]).toEqual([undefined, "low"]);
});

test.each(["claude", "responses", "chat"])(
  "%s takes options, but not another model or a higher limit",
  async (model) => {
    const limit = model === "responses" ? "max_output_tokens" : "max_tokens";
    await agent("tuned", {
      model,
      maxTokens: 50,
      providerOptions: { top_p: 0.5, model: "other", stream: false, [limit]: 9000 },
    });
    vendor.reply({ text: "Yes." });
    await ask({ agent: "tuned" });
    expect(vendor.requests).toMatchObject([{ maxTokens: 50, body: { top_p: 0.5, stream: true } }]);
    expect(lastBody().model).not.toBe("other");
  },
);

test("caching is on without being asked for", async () => {
  vendor.reply({ text: "Yes." });
  const mark = { cache_control: { type: "ephemeral" } };
  await ask({ agent: "thinker" });
  expect(lastBody()).toMatchObject({ ...mark, system: [mark] });
  await ask({ agent: "thinker", model: "routed" });
  expect(lastBody().messages).toMatchObject([{ content: [mark] }, { content: [mark] }]);

  const { conversationId } = await ask({ agent: "thinker", model: "responses" });
  const key = lastBody().prompt_cache_key;
  await ask({ agent: "thinker", model: "responses", conversationId, input: "More." });
  expect([key.length, lastBody().prompt_cache_key]).toEqual([32, key]);
});

test("Azure gets its key in its own header, beside the admin's headers", async () => {
  const { baseUrl, ...connection } = vendor.provider("openai-compatible");
  const options = { preset: "azure", headers: { "X-Team": "support" } };
  await admin.put("/providers/azure", { ...connection, baseUrl: `${baseUrl}?api-version=preview`, options });
  await admin.put("/models/deployed", { provider: "azure", name: "our-deployment", maxOutputTokens: 99 });
  vendor.reply({ text: "Yes." });
  await ask({ model: "deployed" });
  expect(vendor.requests).toMatchObject([
    { headers: { "api-key": connection.apiKey, "x-team": "support" }, body: { max_completion_tokens: 99 } },
  ]);
  expect(vendor.requests[0]?.headers.authorization).toBeUndefined();
});

test.each(["openai", "openai-compatible"])("%s embeds texts in order, at a price", async (provider) => {
  await admin.put("/models/vectors", { provider, name: "text-embedding-3-small", price: { input: 1, output: 0 } });
  const input = ["high tide", "new moon tonight"];
  expect(await admin.post("/embeddings", { model: "vectors", input })).toMatchObject({
    vectors: input.map(vectorOf),
    costUsd: "0.000005",
  });
});

test("a vendor that refuses an embedding is a bad gateway, and not the caller's mistake", async () => {
  await admin.put("/providers/locked", { ...vendor.provider("openai"), apiKey: "not-the-vendor's-key" });
  await admin.put("/models/locked", { provider: "locked", name: "text-embedding-3-small" });
  const { status, body } = await admin.send("POST", "/embeddings", { model: "locked", input: "tide" });
  expect([status, body.error.code]).toEqual([502, "provider_auth"]);
});

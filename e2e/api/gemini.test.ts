import { expect, onTestFinished, test, vi } from "vitest";
import type { ModelRequest } from "../../lib/providers/provider.ts";
import { createProvider } from "../../lib/providers/vendors/create-provider.ts";
import { GEMINI_MODELS } from "../simulator/gemini.ts";
import { VENDOR_KEY } from "../simulator/index.ts";
import { serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";

const environment: Record<string, string> = {};
const { admin, vendor } = await startTestApp({ environment });
const { signal } = new AbortController();

async function runWith(name: string, agent: object = {}, run: object = {}, model: object = {}) {
  await admin.put("/models/tried", { provider: "gemini", name, ...model });
  await admin.put("/agents/tried", { name: "Tried", instructions: "Be brief.", model: "tried", ...agent });
  return admin.run({ input: "Go", agent: "tried", maxRetries: 0, ...run });
}

/** A server that gives every request this body, a byte at a time. */
async function serveBytes(body: string, status = 200) {
  const server = await serve(async (_, response) => {
    response.writeHead(status, { "content-type": "text/event-stream" });
    for (const byte of Buffer.from(body)) await new Promise((sent) => response.write(Buffer.of(byte), sent));
    response.end();
  });
  onTestFinished(server.close);
  return { kind: "gemini" as const, baseUrl: server.url, apiKey: VENDOR_KEY };
}

async function runOn(chunks: object[], name = "gemini-3.5-flash") {
  await admin.put(
    "/providers/raw",
    await serveBytes(chunks.map((chunk) => `data: ${JSON.stringify(chunk)}\r\n\r\n`).join("")),
  );
  return runWith(name, {}, {}, { provider: "raw", price: { input: 0, output: 0, webSearches: 10 } });
}

async function send(config: object, request: Partial<ModelRequest> = {}) {
  const messages: ModelRequest["messages"] = [{ role: "user", parts: [{ type: "text", text: "Go" }] }];
  const whole = { model: "gemini-3.5-flash", instructions: "", tools: [], messages, signal, ...request };
  const events = [];
  for await (const event of createProvider({ ...config, kind: "gemini" }).stream(whole)) events.push(event);
  return events;
}

test("cached tokens are part of the prompt, and thoughts are added to the output", async () => {
  vendor.reply({ text: "Yes", usage: { input: 11_125, cached: 7441, output: 99, reasoning: 98 } });
  const run = await runWith("gemini-2.5-flash", {}, {}, { price: { input: 1, cacheRead: 0.1, output: 10 } });
  expect(run.usage).toMatchObject({ inputTokens: 11_125, cachedTokens: 7441, outputTokens: 99, reasoningTokens: 98 });
  // 3,684 at $1, 7,441 at $0.10 and 99 at $10 a million.
  expect(run.costUsd).toBe("0.0054181");
});

test.each([
  ["gemini-2.0-flash", "high", undefined],
  ["gemini-2.5-flash", "none", { thinkingBudget: 0 }],
  ["gemini-2.5-pro", "none", { thinkingBudget: 128 }],
  ["gemini-2.5-pro", "high", { includeThoughts: true, thinkingBudget: 3000 }],
  ["gemini-3-pro-preview", "medium", { includeThoughts: true, thinkingLevel: "HIGH" }],
  ["gemini-3.5-flash", "none", { thinkingLevel: "MINIMAL" }],
  ["gemini-3.7-flash", "none", { thinkingLevel: "LOW" }],
])("%s is asked for the effort %s in a form that it takes", async (name, thinking, expected) => {
  vendor.reply({ text: "Yes" });
  expect((await runWith(name, { thinking, temperature: 0.2, maxTokens: 4000 })).text).toBe("Yes");
  expect(vendor.requests[0]?.body.generationConfig.thinkingConfig).toEqual(expected);
});

test("a schema is native, except beside tools before Gemini 3, where a tool is forced", async () => {
  const schema = { type: "object", properties: { city: { type: "string" } }, required: ["city"] };
  vendor.reply(
    { text: '{"city":"Oslo"}' },
    { toolCalls: [{ name: "give_final_answer", arguments: { city: "Rome" } }] },
  );
  expect((await runWith("gemini-3.5-flash", { tools: ["calculator"] }, { schema })).structured).toEqual({
    city: "Oslo",
  });
  expect((await runWith("gemini-2.5-flash", { tools: ["calculator"] }, { schema })).structured).toEqual({
    city: "Rome",
  });
  expect(vendor.requests[0]?.body.generationConfig.responseJsonSchema).toMatchObject(schema);
  expect(vendor.requests[1]?.body.toolConfig).toEqual({ functionCallingConfig: { mode: "ANY" } });
});

test("Google's tools go with functions from Gemini 3, and are refused without a request before it", async () => {
  const agent = { tools: ["calculator"], providerTools: ["web_search", "code_execution"] };
  vendor.reply({ text: "Yes" });
  await runWith("gemini-3.5-flash", agent);
  expect(vendor.requests[0]?.body.tools.slice(1)).toEqual([{ googleSearch: {} }, { codeExecution: {} }]);
  expect(await runWith("gemini-2.5-flash", agent)).toMatchObject({
    costUsd: "0",
    error: { code: "unsupported_input" },
  });
  expect(vendor.requests).toHaveLength(1);
});

test.each([
  ["gemini-3.5-flash", "0.02"],
  ["gemini-2.5-flash", "0.01"],
])("%s shows its code and its sources, and two queries cost $%s", async (name, costUsd) => {
  const groundingMetadata = {
    webSearchQueries: ["a", "b"],
    groundingChunks: [{ web: { uri: "https://example.com/", title: "Ex" } }],
  };
  const run = await runOn(
    [
      { candidates: [{ content: { parts: [{ executableCode: { code: "print(1)" } }] }, finishReason: "STOP" }] },
      {
        candidates: [
          { content: { parts: [{ codeExecutionResult: { output: "1" } }, { text: "21°" }] }, groundingMetadata },
        ],
      },
      { usageMetadata: { promptTokenCount: 5, toolUsePromptTokenCount: 20 } },
    ],
    name,
  );
  expect(run).toMatchObject({ text: "21°", costUsd, usage: { inputTokens: 25 } });
  expect(run.steps[0]).toMatchObject({
    annotations: [{ url: "https://example.com/", title: "Ex" }],
    providerToolCalls: [{ name: "code_execution", output: { output: "1" } }, { input: { queries: ["a", "b"] } }],
  });
});

test("a blocked prompt is a refusal, and a malformed call is an error", async () => {
  expect((await runOn([{ promptFeedback: { blockReason: "OTHER" } }])).finishReason).toBe("content_filter");
  const { error } = await runOn([{ candidates: [{ finishReason: "MALFORMED_FUNCTION_CALL" }] }]);
  expect(error.message).toContain("MALFORMED_FUNCTION_CALL");
});

test("the wait is read from the body, and a 400 for a bad key is about the key", async () => {
  const limited = JSON.stringify({ error: { code: 429, message: "Slow down", details: [{ retryDelay: "1.5s" }] } });
  await expect(send(await serveBytes(limited, 429))).rejects.toMatchObject({
    code: "rate_limited",
    retryAfterMs: 1500,
  });
  await expect(send({ baseUrl: vendor.url, apiKey: "wrong" })).rejects.toMatchObject({ code: "provider_auth" });
});

test("files go inline, and options reach the body but cannot raise the output limit", async () => {
  vendor.reply({ text: "Yes" });
  await send(vendor.provider("gemini"), {
    messages: [
      { role: "user", parts: [{ type: "file", name: "a.pdf", mediaType: "application/pdf", data: "JVBERg==" }] },
    ],
    maxTokens: 100,
    providerOptions: { cachedContent: "cachedContents/1", generationConfig: { seed: 7, maxOutputTokens: 9000 } },
  });
  expect(vendor.requests[0]?.body).toEqual({
    contents: [{ role: "user", parts: [{ inlineData: { mimeType: "application/pdf", data: "JVBERg==" } }] }],
    cachedContent: "cachedContents/1",
    generationConfig: { seed: 7, maxOutputTokens: 100 },
  });
});

test("Google's own variables change neither the backend nor the key", async () => {
  vi.stubEnv("GOOGLE_GENAI_USE_VERTEXAI", "true").stubEnv("GOOGLE_API_KEY", VENDOR_KEY);
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(send({ baseUrl: vendor.url })).rejects.toThrow("API key not valid");
});

test("models are listed past the first page, and many texts are embedded in order", async () => {
  const { data } = await admin.post("/provider-tests", { provider: vendor.provider("gemini") });
  expect(data.map(({ name }: { name: string }) => name)).toEqual(GEMINI_MODELS);
  const texts = Array.from({ length: 101 }, (_, index) => "x".repeat(index + 1));
  const provider = createProvider({ ...vendor.provider("gemini"), kind: "gemini" });
  const embedded = await provider.embed?.({ model: "gemini-embedding-2", texts, signal });
  expect(embedded?.vectors).toEqual(texts.map((text) => [text.length, 1]));
});

test("GEMINI_API_KEY offers one model, with its price", async () => {
  await admin.put("/models/tried", { provider: "oci", name: "unused" });
  await admin.delete("/models/gemini");
  await admin.delete("/providers/gemini");
  Object.assign(environment, { GEMINI_API_KEY: VENDOR_KEY, GEMINI_BASE_URL: vendor.url });
  await admin.patch("/settings", {});
  vendor.reply({ text: "Yes" });
  expect(await admin.run({ input: "Go", model: "gemini-3-5-flash" })).toMatchObject({
    text: "Yes",
    costUsd: expect.stringMatching(/^0\.0/),
  });
});

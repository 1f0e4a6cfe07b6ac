import { expect, test } from "vitest";
import { gate } from "../../e2e/support/serve.ts";
import {
  createLLM,
  defineAgent,
  defineTool,
  Media,
  ProviderError,
  SchemaSelfCorrection,
  ScriptedProvider,
  type ScriptedReply,
  z,
} from "../index.ts";

function scripted(...replies: ScriptedReply[]) {
  const provider = new ScriptedProvider(replies);
  const llm = createLLM({
    provider,
    model: "test",
    models: { test: { capabilities: { providerTools: ["web_search"] } } },
  });
  return { provider, llm, request: llm.text().message("Go") };
}

test("every setting reaches the provider, and the builder that it came from is unchanged", async () => {
  const { provider, request } = scripted("One", "Two");
  const result = await request
    .instructions("Be {tone}.")
    .withVariables({ tone: "brief" })
    .withMessages([
      { role: "user", content: "Earlier" },
      { role: "assistant", content: "Reply" },
    ])
    .message("Look", Media.fromBytes(Buffer.from("GIF89a"), "a.gif"))
    .withMaxTokens(50)
    .withTemperature(0.3)
    .withThinking()
    .withProviderTools(["web_search"])
    .withProviderOptions({ top_p: 0.9 })
    .withMeta({ id: 1 })
    .asText();
  expect(result).toMatchObject({
    instructions: "Be brief.",
    variables: { tone: "brief" },
    metadata: { id: 1 },
    finishReason: "stop",
  });
  expect(provider.requests[0]).toMatchObject({
    maxTokens: 50,
    temperature: 0.3,
    thinking: "medium",
    providerTools: ["web_search"],
    providerOptions: { top_p: 0.9 },
    messages: [{}, { text: "Reply" }, { parts: [{ mediaType: "image/gif" }, { text: "Look" }] }],
  });
  await request.asText();
  expect(provider.requests[1]).toMatchObject({ instructions: "", maxTokens: undefined, messages: { length: 1 } });
});

test("retries, the timeout, the step limit and the schema's mode hold", async () => {
  const outage = new ProviderError("provider_unavailable", "Down", { retryAfterMs: 0 });
  expect((await scripted(outage, outage, outage, "Up").request.withRetry(3).asText()).text).toBe("Up");
  await expect(scripted(outage, "Up").request.withoutRetry().asText()).rejects.toThrow("Down");
  await expect(
    scripted(() => new Promise(() => {}))
      .request.withTimeout(1)
      .withoutRetry()
      .asText(),
  ).rejects.toMatchObject({ code: "provider_timeout" });
  await expect(
    scripted({ toolCalls: [{ name: "x" }] })
      .request.withMaxSteps(1)
      .asText(),
  ).rejects.toMatchObject({ code: "max_steps" });
  await expect(scripted().request.withSchema(z.object({})).usingNativeMode().asStructured()).rejects.toThrow(
    "no native structured output",
  );
});

test("structured middleware can repair or reject an answer, within the corrections allowed", async () => {
  const schema = z.object({ age: z.number() });
  const repaired = scripted("age is 30")
    .request.withSchema(schema)
    .usingJsonMode()
    .withMiddleware([
      {
        structured(context, next) {
          context.text = `{"age": ${context.text.slice(-2)}}`;
          return next();
        },
      },
    ]);
  expect((await repaired.asStructured()).structured).toEqual({ age: 30 });
  const strict = scripted("no", '{"age": 1}')
    .request.withSchema(schema)
    .withMiddleware([SchemaSelfCorrection({ maxRetries: 0 })]);
  await expect(strict.asStructured()).rejects.toMatchObject({
    code: "invalid_output",
    result: { text: "no", structured: undefined },
  });
});

test("a model middleware can answer for free, and a run middleware can refuse", async () => {
  const { provider, request } = scripted();
  expect(await request.withMiddleware([{ model: () => ({ text: "Cached" }) }]).asText()).toMatchObject({
    text: "Cached",
    costUsd: "0",
  });
  await expect(request.withMiddleware([{ run: () => Promise.reject(new Error("Closed")) }]).asText()).rejects.toThrow(
    "Closed",
  );
  expect(provider.requests).toEqual([]);
});

test("without concurrency a tool ends before the next starts, and the hooks fire in order", async () => {
  const order: string[] = [];
  const failing = defineTool({ name: "failing", description: "", execute: () => Promise.reject(new Error("No")) });
  const { llm } = scripted({ reasoning: "Hm", toolCalls: [{ name: "failing" }, { name: "missing" }] }, "Done");
  await defineAgent({
    llm,
    tools: [failing],
    concurrent: false,
    onStart: ({ messages }) => order.push(`start ${messages.length}`),
    onThinking: async ({ text }) => order.push(text),
    onToolStart: ({ name }) => order.push(name),
    onToolError: (_, error) => order.push(error.message.slice(0, 7)),
    onComplete: ({ status }) => order.push(status),
  }).ask("Go");
  expect(order).toEqual(["start 1", "Hm", "failing", "No", "missing", "Unknown", "completed"]);
});

test("a stream calls back, accumulates and becomes a response", async () => {
  const seen: string[] = [];
  const reply = { text: "One two", reasoning: "Hm", usage: { inputTokens: 1, outputTokens: 2 } };
  const stream = scripted(reply).request.instructions("Private").asStream();
  stream
    .onChunk(({ text }) => text && seen.push(text))
    .onComplete(() => seen.push("first"))
    .onComplete(({ text }) => seen.push(text));
  const response = stream.toResponse();
  const body = await response.text();
  expect(seen).toEqual(["One ", "two", "first", "One two"]);
  expect([stream.text, stream.reasoning, stream.usage.outputTokens, stream.finishReason]).toEqual([
    "One two",
    "Hm",
    2,
    "stop",
  ]);
  expect(response.headers.get("content-type")).toContain("text/event-stream");
  expect(body).toMatch(/event: text\.delta\ndata: \{"type":"text\.delta","text":"One "\}[\s\S]*event: run\.finished/);
  expect(body).not.toContain("Private");
});

test("leaving a stream stops the run, and its tool", async () => {
  const [started, aborted] = [gate(), gate()];
  const slow = defineTool({
    name: "slow",
    description: "",
    execute(_, { signal }) {
      signal.addEventListener("abort", aborted.open);
      started.open();
      return aborted;
    },
  });
  const stream = scripted({ toolCalls: [{ name: "slow" }] })
    .request.withTools([slow])
    .asStream();
  for await (const chunk of stream) if (chunk.type === "tool.started" && (await started) === undefined) break;
  await aborted;
  await expect(stream.result()).rejects.toMatchObject({ code: "cancelled" });
});

test("JSON mode with no schema gives any object, and sends back what is not one", async () => {
  const { request } = scripted("Hello", '{"greeting": "Hello"}');
  expect((await request.usingJsonMode().asStructured()).structured).toEqual({ greeting: "Hello" });
});

test("a message that only plain JavaScript can pass is refused, not misread", async () => {
  const { llm, request } = scripted();
  expect(() => request.withMessages([{ role: "system", content: "Be brief." }] as never)).toThrow("instructions()");
  expect(() => request.withMessages([{ role: "user", content: [] }] as never)).toThrow("must be a string");
  await expect(llm.chat("test").ask(undefined as never)).rejects.toThrow("must be a string");
});

test("maps, sets and errors in a tool's result keep their content", async () => {
  const { request } = scripted({ toolCalls: [{ name: "stock" }] }, "Done");
  const execute = () => [new Map([["desk", new Set([1n])]]), new Map([[1, 2]]), new Error("Closed")];
  const { toolCalls } = await request.withTools([{ name: "stock", description: "Stock", execute }]).asText();
  expect(toolCalls[0]?.result).toEqual([{ desk: ["1"] }, [[1, 2]], { name: "Error", message: "Closed" }]);
});

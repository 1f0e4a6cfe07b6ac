import { expect, test } from "vitest";
import {
  Agent,
  BaseProvider,
  createLLM,
  defineAgent,
  defineConfig,
  defineTool,
  ScriptedProvider,
  z,
} from "../../lib/index.ts";
import { createConversation, loadConversation } from "../../lib/server.ts";
import { startTestApp } from "../support/test-app.ts";

class Gateway extends BaseProvider {
  async chat() {
    return { text: '{"length": "four"}', usage: { inputTokens: 1000, outputTokens: 0 } };
  }
}
const whoami = defineTool({
  name: "whoami",
  description: "",
  execute: (_, { user, metadata }) => `${user?.email} ${metadata.ticket}`,
});
const completions: string[] = [];
const config = defineConfig({
  providers: { gateway: new Gateway() },
  models: { house: { provider: "gateway", name: "house-1", price: { input: 2, output: 2 } } },
  tools: [whoami],
  agents: {
    measure: defineAgent({ model: "house", schema: z.object({ length: z.string().transform((word) => word.length) }) }),
    lazy: defineAgent({
      model: "claude-sonnet-4-5",
      instructions: ({ user, topic }: { user: { name: string }; topic: string }) =>
        `${user.name} asks about ${topic.toUpperCase()}`,
      tools: () => [whoami],
      onComplete: ({ text }) => completions.push(text),
    }),
  },
});
const { admin, vendor, ledger, sql } = await startTestApp({ config });

test("a custom provider gets structured output, storage and costs on the server", async () => {
  const run = await admin.run({ input: "Go", agent: "measure" });
  expect(run).toMatchObject({ structured: { length: 4 }, costUsd: "0.002" });
  expect(await ledger(run.id)).toMatchObject([{ providerKey: "gateway", modelKey: "house" }]);
});

test("an agent in code gets its inputs, tools and hooks; an error in its code fails only its run", async () => {
  vendor.reply({ toolCalls: [{ name: "whoami" }] }, ({ results }) => ({ text: results[0] }));
  await admin.run({
    input: "Go",
    agent: "lazy",
    variables: { topic: "tax", user: "Someone else" },
    metadata: { ticket: 7 },
  });
  expect(vendor.requests[0]).toMatchObject({ wire: "anthropic", system: "Admin asks about TAX" });
  expect(completions).toEqual(["admin@example.com 7"]);
  expect((await admin.run({ input: "Go", agent: "lazy" })).error.message).toContain(
    'The code of the agent "lazy" failed',
  );
});

test("a key in code wins over a stored one, says so, and cannot be changed; stored agents can use tools from code", async () => {
  const body = { name: "Stored", instructions: "", model: "chat", tools: ["whoami"] };
  await sql(
    `INSERT INTO "CatalogEntry" (kind, key, body, "updatedAt") VALUES ('agents', 'lazy', $1, now())`,
    JSON.stringify(body),
  );
  await admin.put("/agents/stored", body);
  expect(await admin.get("/agents/lazy")).toMatchObject({ name: "Lazy", source: "code", hidesStored: true });
  expect([
    (await admin.send("PUT", "/agents/lazy", body)).status,
    (await admin.send("DELETE", "/agents/lazy")).status,
  ]).toEqual([409, 409]);
  vendor.reply({ text: "Hi" });
  await admin.run({ input: "Go", agent: "stored" });
  expect(vendor.requests[0]?.tools).toEqual(["whoami"]);
});

test("a stored conversation takes today's code and the stored history, and refuses another agent", async () => {
  const provider = new ScriptedProvider([{ toolCalls: [{ name: "whoami" }] }, "First.", "Second answer."]);
  const llm = createLLM({ provider });
  const yesterday = defineAgent({ key: "support", llm, model: "old", instructions: "Old.", tools: [whoami] });
  const created = await createConversation(yesterday, { user: "admin@example.com", metadata: { ticket: 9 } });
  await created.ask("One");

  const today = defineAgent({ key: "support", llm, model: "new", instructions: "New." });
  const loaded = await loadConversation(today, created.id);
  const stream = loaded.stream("Two");
  expect([(await stream.result()).text, stream.text, loaded.metadata]).toEqual([
    "Second answer.",
    "Second answer.",
    { ticket: 9 },
  ]);
  expect(provider.requests[2]).toMatchObject({
    model: "new",
    instructions: "New.",
    tools: [],
    messages: [{}, { toolCalls: [{ output: "admin@example.com 9" }] }, {}, {}],
  });
  expect((await admin.get(`/conversations/${created.id}`)).title).toBe("One");
  expect((await loaded.messages()).data).toHaveLength(4);

  class Other extends Agent {}
  await expect(loadConversation(Other, created.id)).rejects.toThrow('belongs to the agent "support"');
});

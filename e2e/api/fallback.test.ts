import { expect, test } from "vitest";
import { startTestApp } from "../support/test-app.ts";

const { admin, vendor, ledger, sql } = await startTestApp();

const agent = {
  name: "Steady",
  instructions: "",
  model: "claude",
  fallbackModels: ["responses", "chat"],
  tools: ["calculator"],
};
await admin.put("/agents/steady", agent);
const wires = () => vendor.requests.map(({ wire }) => wire);
const toolCalls = [{ name: "calculator", arguments: { expression: "1+1" } }];

test("a fallback takes over from a long rate limit in mid-run, visibly, and keeps the run", async () => {
  const limit = { error: { status: 429, message: "Slow down", headers: { "retry-after": "30" } } };
  vendor.reply({ reasoning: "Signed.", toolCalls }, limit, { toolCalls }, { text: "Two." });
  const stream = await admin.stream({ input: "Go", agent: "steady" });
  const run = await stream.run();
  expect(wires()).toEqual(["anthropic", "anthropic", "openai", "openai"]);
  expect(await stream.until("model.switched")).toMatchObject({ from: "claude", to: "responses" });
  expect(run.steps[1]).toMatchObject({
    model: "responses",
    fallbackFrom: { model: "claude", reason: expect.stringContaining("Slow down") },
  });
  expect((await ledger(run.id)).map((row) => row.modelKey)).toEqual(["claude", "responses", "responses"]);

  vendor.reply({ text: "Back." });
  await admin.run({ input: "Again", conversationId: run.conversationId });
  expect(wires()).toEqual(["anthropic"]);
});

test("fallbacks are tried in order after an outage, and none after a rejected request", async () => {
  vendor.reply({ text: "Half", breakOff: "error" }, { error: { status: 503 } }, { text: "Whole." });
  expect(await admin.run({ input: "Go", agent: "steady", maxRetries: 0 })).toMatchObject({
    status: "completed",
    text: "Whole.",
  });
  expect(wires()).toEqual(["anthropic", "openai", "openai-compatible"]);

  vendor.reply({ error: { status: 400 } });
  expect((await admin.run({ input: "Go", agent: "steady" })).status).toBe("failed");
  expect(wires()).toEqual(["anthropic"]);
});

test("a fallback must be an allowed model", async () => {
  const { status, body } = await admin.send("PUT", "/agents/steady", { ...agent, allowedModels: ["claude", "chat"] });
  expect([status, body.error.details[0].path]).toEqual([400, "fallbackModels"]);
});

test("a model that cannot do the job is refused by name before any spend, and skipped as a fallback", async () => {
  await admin.put("/models/plain", { provider: "openai", name: "gpt-4o", capabilities: { tools: false } });
  vendor.reply({ error: { status: 503 } }, { text: "Fine." });
  const before = await sql(`SELECT count(*) FROM "Run"`);
  expect(await admin.send("POST", "/runs", { input: "Go", agent: "steady", model: "plain" })).toMatchObject({
    status: 400,
    body: {
      error: { code: "unsupported_input", message: expect.stringContaining('"plain" cannot use tools (calculator)') },
    },
  });
  expect([vendor.requests, await sql(`SELECT count(*) FROM "Run"`)]).toEqual([[], before]);

  await admin.put("/agents/picky", { ...agent, fallbackModels: ["plain", "chat"] });
  await admin.run({ input: "Go", agent: "picky", maxRetries: 0 });
  expect(wires()).toEqual(["anthropic", "openai-compatible"]);
});

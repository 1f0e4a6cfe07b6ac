import { expect, test } from "vitest";
import { gate } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { MODEL_KEYS } from "../support/workspace.ts";

const { admin, vendor, ledger } = await startTestApp();

async function streamTwentyChunks(model: string) {
  vendor.reply({ text: [...Array.from({ length: 20 }, (_, index) => `word${index} `), gate()] });
  const stream = await admin.stream({ input: "Go", model });
  await stream.untilText("word19 ");
  return stream.until("run.started");
}

test.each(MODEL_KEYS)("Stop before %s reports usage leaves one estimated row above zero", async (model) => {
  const { runId } = await streamTwentyChunks(model);
  const run = await admin.post(`/runs/${runId}/cancel`);
  const rows = await ledger(runId);
  expect(rows).toMatchObject([{ estimated: true }]);
  expect(rows[0].outputTokens).toBeGreaterThanOrEqual(20);
  expect(Number(run.costUsd)).toBe(rows[0].costNano / 1e9);
  expect(Number(run.costUsd)).toBeGreaterThan(0);
});

test.each(MODEL_KEYS)("an answer for which %s reports no tokens at all is estimated, not free", async (model) => {
  vendor.reply({ text: "An answer.", usage: { input: 0, output: 0 } });
  const run = await admin.run({ input: "Go", model });
  expect(await ledger(run.id)).toMatchObject([{ estimated: true, outputTokens: 3 }]);
  expect(Number(run.costUsd)).toBeGreaterThan(0);
});

test("Anthropic's cache writes are counted as input and priced at their own rate", async () => {
  await admin.put("/models/listed", { provider: "anthropic", name: "claude-sonnet-4-5" });
  for (const model of ["claude", "listed"]) {
    vendor.reply({ text: "Hi", usage: { input: 12_307, cacheWrite: 12_304, output: 550 } });
    const run = await admin.run({ input: "Go", model });
    expect(run).toMatchObject({ costUsd: "0.054399", usage: { inputTokens: 12_307, cacheWriteTokens: 12_304 } });
    const rows = await ledger(run.id);
    expect(rows).toMatchObject([{ costNano: "54399000", estimated: false }]);
    expect(Number(rows[0].pricing.price.cacheWrite)).toBe(3.75);
  }
});

test.each(["chat", "responses"])("reasoning tokens from %s are not counted twice", async (model) => {
  vendor.reply({ text: "Hi", usage: { input: 1000, cached: 400, output: 99, reasoning: 98 } });
  expect(await admin.run({ input: "Go", model })).toMatchObject({
    usage: { inputTokens: 1000, cachedTokens: 400, outputTokens: 99, reasoningTokens: 98 },
    costUsd: "0.003405",
  });
});

test("a model without a price costs an unknown amount, not zero", async () => {
  await admin.put("/models/mystery", { provider: "openai-compatible", name: "mystery-1" });
  vendor.reply({ text: "Hi" });
  const run = await admin.run({ input: "Go", model: "mystery" });
  expect([run.costUsd, (await ledger(run.id))[0].costNano]).toEqual([null, null]);
});

test("deleting a conversation in mid-answer stops the call, and its row stays in the ledger", async () => {
  const { runId, conversationId } = await streamTwentyChunks("chat");
  await admin.delete(`/conversations/${conversationId}`);
  expect(await vendor.requests[0]?.abandoned).toBe(true);
  expect((await admin.send("GET", `/runs/${runId}`)).status).toBe(404);
  expect(await ledger(runId)).toMatchObject([{ userId: admin.id, estimated: true }]);
});

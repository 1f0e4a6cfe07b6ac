import { expect, test } from "vitest";
import { VENDOR_KEY } from "../simulator/index.ts";
import { startTestApp } from "../support/test-app.ts";

const environment: Record<string, string> = {};
const { admin, vendor } = await startTestApp({ models: false, environment });

test("with no model the demo answers through the real tools, and says that it is not AI", async () => {
  expect((await admin.get("/me")).demo).toBe(true);
  const run = await admin.run({ input: "What is 1234 * 5678?" });
  expect(run).toMatchObject({ demo: true, costUsd: "0", text: expect.stringMatching(/not AI[\s\S]*7006652/) });
  expect(run.steps[0].toolCalls).toMatchObject([{ name: "calculator", result: { result: 7006652 } }]);
});

test("a key in the environment offers a model, and the demo never stands in when that fails", async () => {
  Object.assign(environment, { ANTHROPIC_API_KEY: VENDOR_KEY, ANTHROPIC_BASE_URL: vendor.url });
  // Any change makes the catalog be read again, as a start does.
  await admin.patch("/settings", {});
  vendor.reply({ text: "Real." }, { error: { status: 500 } });
  expect(await admin.run({ input: "Hi" })).toMatchObject({
    demo: false,
    text: "Real.",
    costUsd: expect.stringMatching(/^0\.0/),
  });
  expect(await admin.run({ input: "Hi", maxRetries: 0 })).toMatchObject({ demo: false, status: "failed", text: "" });
  expect((await admin.send("POST", "/runs", { input: "Hi", model: "demo" })).status).toBe(404);
});

test("deleting what was stored over the environment's provider or model brings that back, though it is in use", async () => {
  await admin.patch("/settings", { defaultModel: "claude-sonnet-4-6" });
  for (const path of ["/providers/anthropic", "/models/claude-sonnet-4-6"]) {
    const given = await admin.get(path);
    expect(await admin.put(path, given)).toMatchObject({ source: "stored", hidesEnvironment: true });
    await admin.put(path, await admin.get(path));
    await admin.delete(path);
    expect(await admin.get(path)).toEqual(given);
    expect((await admin.send("DELETE", path)).status).toBe(409);
  }
});

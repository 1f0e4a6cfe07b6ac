import { once } from "node:events";
import { request } from "node:http";
import { expect, test } from "vitest";
import { startTestApp } from "../support/test-app.ts";

const { url, admin, sql } = await startTestApp({ config: { limits: { requestsPerMinute: 50, runsPerMinute: 2 } } });

test.each([
  ["/runs", 33 * 1024 * 1024],
  ["/files", 100 * 1024 * 1024],
  ["/setup", 1024 * 1024],
])("an oversized body for %s is refused before any of it has been sent", async (path, size) => {
  const headers = {
    authorization: `Bearer ${admin.key}`,
    "content-length": size,
    "content-type": "multipart/form-data; boundary=x",
  };
  const sending = request(`${url}/api/v1${path}`, { method: "POST", headers });
  sending.flushHeaders();
  const [response] = await once(sending, "response");
  expect(response.statusCode).toBe(413);
  sending.on("error", () => {}).destroy();
});

test("a message, a nesting and a schema past their limits are refused by name", async () => {
  const deep = JSON.parse(`${'{"items":'.repeat(101)}{}${"}".repeat(101)}`);
  const message = async (...args: Parameters<typeof admin.send>) => (await admin.send(...args)).body.error.message;
  expect(await message("POST", "/runs", { input: "x".repeat(1_000_001) })).toContain("1000000");
  expect(await message("PUT", "/schemas/deep", { jsonSchema: deep })).toContain("100 levels");
  expect(await message("PUT", "/schemas/long", { jsonSchema: { description: "x".repeat(500_001) } })).toContain(
    "500000 characters",
  );
});

test("runs past a user's rate get a 429 with the wait, and nobody else is held up", async () => {
  const member = await admin.addUser("Eager");
  await member.run({ input: "One" });
  await member.run({ input: "Two" });
  const refused = await member.fetch("POST", "/runs", { input: "Three" });
  expect([refused.status, Number(refused.headers.get("retry-after")) > 0]).toEqual([429, true]);
  expect((await (await admin.addUser("Calm")).run({ input: "Mine" })).status).toBe("completed");
});

test("requests made on other nodes count too", async () => {
  const member = await admin.addUser("Everywhere");
  await sql(`INSERT INTO "RateCounter" VALUES ($1, 50, now() + interval '1 hour')`, `requests:${member.id}`);
  await expect
    .poll(async () => (await member.send("GET", "/me")).body.error?.message, { interval: 500 })
    .toMatch(/Try again in 3\d{3} seconds/);
});

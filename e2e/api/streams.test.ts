import { describe, expect, test } from "vitest";
import { gate } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { MODEL_KEYS } from "../support/workspace.ts";

const { admin, vendor, sql, ledger, restartRuns } = await startTestApp();

const count = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, index) => `${from + index} `);

test("tokens arrive as they are sent, with headers that stop proxies from buffering", async () => {
  const rest = gate();
  vendor.reply({ text: ["First ", rest, "last."] });
  const stream = await admin.stream({ input: "Go" });
  expect(stream.response.headers.get("x-accel-buffering")).toBe("no");
  expect(stream.response.headers.get("cache-control")).toContain("no-transform");
  await stream.untilText("First ");
  rest.open();
  expect((await stream.run()).text).toBe("First last.");
});

test("a subscriber that comes back at 40 of 100 sees each number once, while the run goes on and after it", async () => {
  const rest = gate();
  vendor.reply({ text: [...count(1, 40), rest, ...count(41, 100)], delayMs: 2 });
  const first = await admin.stream({ input: "Count" });
  await first.untilText("40 ");
  await first.close();
  const { runId } = await first.until("run.started");
  const lastId = first.events.at(-1)?.id;

  const [resumed, fromStart] = [await admin.follow(runId, lastId), await admin.follow(runId)];
  rest.open();
  await Promise.all([resumed.run(), fromStart.run()]);
  const late = await admin.follow(runId, lastId);
  await late.run();

  const all = count(1, 100).join("");
  expect([first.text + resumed.text, fromStart.text, first.text + late.text]).toEqual([all, all, all]);
  const ended = await admin.follow(runId, late.events.at(-1)?.id);
  await ended.run();
  expect(ended.events).toEqual([]);
  expect(await sql(`SELECT count(*)::int FROM "EventBatch" WHERE "runId" = $1`, runId)).toEqual([{ count: 1 }]);
});

test("leaving before the first token loses nothing", async () => {
  const after = gate();
  vendor.reply({ after, text: "The whole reply." });
  const stream = await admin.stream({ input: "Go" });
  const { runId } = await stream.until("run.started");
  await stream.close();
  after.open();
  await expect.poll(() => admin.get(`/runs/${runId}`)).toMatchObject({ status: "completed", text: "The whole reply." });
});

describe.each(MODEL_KEYS)("Stop closes the connection to %s", (model) => {
  test.each([
    ["while the vendor withholds its headers", { after: gate() }, ""],
    ["in mid-answer, with the first subscriber gone", { text: ["Some ", gate()] }, "Some "],
  ])("%s", async (_, reply, text) => {
    vendor.reply(reply);
    const stream = await admin.stream({ input: "Go", model });
    const { runId } = await stream.until("run.started");
    await stream.untilText(text);
    await stream.close();
    await expect.poll(() => vendor.requests.length).toBe(1);
    expect(await admin.post(`/runs/${runId}/cancel`)).toMatchObject({ status: "cancelled", text });
    expect(await vendor.requests[0]?.abandoned).toBe(true);
  });
});

test("Stop ends a wait for a retry, and changes nothing about a run that has ended", async () => {
  vendor.reply({ error: { status: 429, headers: { "retry-after": "50" } } });
  const { runId } = await (await admin.stream({ input: "Go" })).until("run.started");
  await expect.poll(() => vendor.requests.length).toBe(1);
  expect((await admin.post(`/runs/${runId}/cancel`)).status).toBe("cancelled");
  expect(vendor.requests).toHaveLength(1);

  vendor.reply({ text: "Done." });
  const run = await admin.run({ input: "Go" });
  expect(await admin.post(`/runs/${run.id}/cancel`)).toEqual(run);
});

test("a run handed over in mid-answer is finished by the next holder, and both calls are billed", async () => {
  vendor.reply({ text: ["Half an ", gate()] }, { text: "A whole answer." });
  const stream = await admin.stream({ input: "Go" });
  await stream.untilText("Half an ");
  await restartRuns();
  const run = await stream.run();
  expect([run.status, run.text, stream.text]).toEqual(["completed", "A whole answer.", "A whole answer."]);
  expect((await ledger(run.id)).map((row) => row.estimated)).toEqual([true, false]);
});

test("a holder that has lost its lease can write no more", async () => {
  const rest = gate();
  vendor.reply({ text: ["Stale ", rest, "answer."] }, { text: "Fresh answer." });
  const stream = await admin.stream({ input: "Go" });
  const { runId } = await stream.until("run.started");
  await stream.untilText("Stale ");
  await sql(`UPDATE "Run" SET fence = fence + 1 WHERE id = $1`, runId);
  rest.open();
  await vendor.requests[0]?.abandoned;
  await sql(`UPDATE "Run" SET "leaseUntil" = now() WHERE id = $1`, runId);
  await restartRuns();
  expect([(await stream.run()).text, stream.text]).toEqual(["Fresh answer.", "Fresh answer."]);
});

test("a repeated Idempotency-Key gives the same run, also at the same moment", async () => {
  vendor.reply({ text: "Once." });
  const send = (input: string) => admin.send("POST", "/runs", { input }, { "idempotency-key": "abc" });
  const answers = await Promise.all([send("Go"), send("Go"), send("Go")]);
  expect(new Set(answers.map(({ body }) => body.id)).size).toBe(1);
  expect(vendor.requests).toHaveLength(1);
  expect((await send("Something else")).status).toBe(409);
});

import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { insertion } from "../../lib/db/insertion.ts";
import { lazyTransaction, write } from "../../lib/db/lazy-transaction.ts";
import { removeFrames, storeFrames, underLease } from "../../lib/runs/store/event-store.ts";
import { startTestApp } from "../support/test-app.ts";

// An answer takes few round trips to the database, and its writes are still all or nothing.

const { admin, vendor, sql, ledger } = await startTestApp();
const [{ id: userId }] = await sql(`SELECT id FROM "User"`);
const conversation = (id: string) => insertion("Conversation", [{ id, userId, title: "Lazy" }]);
const isStored = async (id: string) => (await sql(`SELECT FROM "Conversation" WHERE id = $1`, id)).length === 1;

/** The least of several runs, since background work makes statements too. */
async function statementsOf(body: object) {
  const query = vi.spyOn(pg.Client.prototype, "query");
  onTestFinished(() => query.mockRestore());
  const counts = [];
  while (counts.length < 10) {
    query.mockClear();
    expect((await (await admin.stream({ input: "Hello", ...body })).run()).status).toBe("completed");
    counts.push(query.mock.calls.length);
  }
  return Math.min(...counts);
}

test("a first answer takes 8 statements, and the assistant's later one under a budget 29", async () => {
  expect(await statementsOf({ model: "chat" })).toBe(8);
  await admin.put("/budgets/all", { scope: "org", period: "month", limitUsd: "1000" });
  const { conversationId } = await admin.run({ input: "Hello" });
  expect(await statementsOf({ conversationId })).toBe(29);
  await admin.delete("/budgets/all");
});

test.each(["only writes", "also reads"])("a lazy transaction that %s is all or nothing", async (kind) => {
  const attempt = (end: (tx) => unknown) =>
    lazyTransaction(async (tx) => {
      await write(tx, conversation(kind));
      if (kind === "also reads") expect(await tx.conversation.count({ where: { id: kind } })).toBe(1);
      return end(tx);
    });
  await expect(attempt(() => Promise.reject(new Error("Changed my mind")))).rejects.toThrow("Changed my mind");
  await expect(attempt((tx) => write(tx, conversation(kind)))).rejects.toThrow("Conversation_pkey");
  expect(await isStored(kind)).toBe(false);
  expect(await attempt(() => "done")).toBe("done");
  expect(await isStored(kind)).toBe(true);
});

test("a process that has lost a run's lease writes nothing", async () => {
  const { id } = await admin.run({ input: "Hello" });
  const batches = () => sql(`SELECT "lastId" FROM "EventBatch" WHERE "runId" = $1`, id);
  const before = await batches();
  const replaceLog = async (tx) => {
    await removeFrames(tx, id);
    await storeFrames(tx, id, [{ id: 999, event: { type: "text.delta", runId: id, text: "Late" } }]);
  };
  await sql(`UPDATE "Run" SET fence = 1 WHERE id = $1`, id);
  await expect(underLease({ rootId: id, fence: 0 }, replaceLog)).rejects.toMatchObject({ code: "lease_lost" });
  expect(await batches()).toEqual(before);
  await underLease({ rootId: id, fence: 1 }, replaceLog);
  expect(await batches()).toEqual([{ lastId: "999" }]);
});

test("a fraction of a token is booked, and a message reaches the model as it is stored", async () => {
  vendor.reply({ text: "Hi", usage: { input: 10.5, output: 2.25 } });
  const run = await admin.run({ input: "Half \ud83d of\0 it", model: "chat", metadata: { "a\0": "\0" } });
  expect(vendor.requests[0].question).toBe("Half \uFFFD of\uFFFD it");
  expect(run).toMatchObject({ status: "completed", metadata: { "a\uFFFD": "\uFFFD" } });
  expect(await ledger(run.id)).toMatchObject([{ inputTokens: 11, outputTokens: 3 }]);
});

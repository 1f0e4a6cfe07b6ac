import pg from "pg";
import { expect, test } from "vitest";
import { activeRuns } from "../../lib/runs/store/active-runs.ts";
import { openaiEmbeddings } from "../simulator/embeddings.ts";
import { bodyOf, gate, serve } from "../support/serve.ts";
import { greedy, spendingIn } from "../support/spending.ts";
import { startTestApp } from "../support/test-app.ts";

// Every call that leaves has an intent, and every intent ends in the ledger.

const { admin, vendor, sql, ledger, restartRuns, databaseUrl } = await startTestApp();
const spentBy = spendingIn(sql);

let members = 0;
async function memberWith(limitUsd?: string) {
  const member = await admin.addUser(`Member${++members}`);
  if (limitUsd)
    await admin.put(`/budgets/${member.id}`, { scope: "user", subject: member.id, period: "month", limitUsd });
  return member;
}
const rowsOf = ({ id }: { id: string }) => sql(`SELECT * FROM "LedgerEntry" WHERE "userId" = $1 ORDER BY id`, id);

async function crash(runId: string, earlierCrashes = 0) {
  await sql(
    `UPDATE "Run" SET fence = fence + 1, crashes = $2, "leaseUntil" = now() WHERE id = $1`,
    runId,
    earlierCrashes,
  );
  await restartRuns();
}

test("a message that is sent while its conversation is being deleted is booked, and stays within the budget", async () => {
  const member = await memberWith("0.05");
  vendor.reply((request) => ({ ...greedy(request), delayMs: 20 }));
  for (let round = 0; round < 25; round++) {
    const [{ id }] = await sql(
      `INSERT INTO "Conversation" (id, "userId", title) VALUES (gen_random_uuid(), $1, 'Going') RETURNING id`,
      member.id,
    );
    const sending = member.send("POST", "/runs", { input: "Go", model: "chat", conversationId: id, maxTokens: 500 });
    await new Promise((resolve) => setTimeout(resolve, round % 8));
    await Promise.all([member.send("DELETE", `/conversations/${id}`), sending]);
  }
  await expect.poll(async () => (await rowsOf(member)).length >= vendor.requests.length).toBe(true);
  expect(await spentBy(member)).toBeLessThanOrEqual(0.05);
});

test("a call whose conversation goes from under it is booked at what the vendor reported", async () => {
  const member = await memberWith("1");
  const rest = gate();
  vendor.reply({ text: ["Some ", rest], usage: { input: 100, output: 2000 } });
  const { conversationId } = await (await member.stream({ input: "Go", model: "chat" })).until("run.started");
  await expect.poll(() => vendor.requests.length).toBe(1);
  await sql(`DELETE FROM "Conversation" WHERE id = $1`, conversationId);
  rest.open();
  const callId = vendor.requests[0]?.headers["x-client-request-id"];
  await expect.poll(() => rowsOf(member)).toMatchObject([{ callId }]);
  // Unless a renewal of its lease ended the call first.
  if (!(await vendor.requests[0]?.abandoned))
    expect(await rowsOf(member)).toMatchObject([{ estimated: false, outputTokens: 2000 }]);
  expect(await sql(`SELECT id FROM "BudgetHold"`)).toEqual([]);
});

test("a deletion that deadlocks with a write to one of its runs is made again", async ({ onTestFinished }) => {
  vendor.reply({ text: "Hello." });
  const { id, conversationId } = await admin.run({ input: "Go" });
  const writer = new pg.Client(databaseUrl);
  await writer.connect();
  onTestFinished(() => writer.end());
  // With this, and a deletion that dawdles between its two locks, the deletion is the one that PostgreSQL ends.
  await writer.query("SET deadlock_timeout = '1min'; BEGIN");
  await writer.query(`SELECT FROM "Run" WHERE id = $1 FOR UPDATE`, [id]);
  await sql(`CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(2); RETURN OLD; END $$;
    CREATE TRIGGER dawdle BEFORE DELETE ON "Conversation" FOR EACH ROW EXECUTE FUNCTION dawdle()`);
  onTestFinished(async () => void (await sql("DROP FUNCTION dawdle CASCADE")));
  const deleting = admin.send("DELETE", `/conversations/${conversationId}`);
  const sleeping = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'";
  await expect.poll(() => sql(sleeping)).toHaveLength(1);
  await writer.query(`SELECT FROM "Conversation" WHERE id = $1 FOR UPDATE`, [conversationId]);
  await writer.query("COMMIT");
  expect((await deleting).status).toBe(204);
});

test("each try of an embedding that times out is booked as an estimate, until the budget is spent", async ({
  onTestFinished,
}) => {
  const tries: unknown[] = [];
  const service = await serve(async (request, response) => {
    const body = JSON.parse(await bodyOf(request));
    if (body.input[0].startsWith("slow")) tries.push(body);
    else response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(openaiEmbeddings(body)));
  });
  onTestFinished(service.close);
  await admin.put("/providers/slow", {
    kind: "openai",
    baseUrl: service.url,
    apiKey: "unused",
    options: { timeoutMs: 300 },
  });
  await admin.put("/models/slow", {
    provider: "slow",
    name: "text-embedding-3-small",
    price: { input: 100, output: 0 },
  });
  const member = await memberWith("0.075");

  const statuses = [];
  for (let call = 0; call < 3; call++)
    statuses.push((await member.send("POST", "/embeddings", { model: "slow", input: "slow".repeat(100) })).status);
  expect(statuses).toEqual([502, 402, 402]);
  expect(await rowsOf(member)).toMatchObject(Array(4).fill({ estimated: true, costNano: "10000000" }));
  expect(tries.length).toBeLessThanOrEqual(4);
});

test("the call before a fifth crash is booked, and its text is kept", async () => {
  const member = await memberWith();
  vendor.reply({ text: ["Some ", gate()] });
  const stream = await member.stream({ input: "Go", model: "chat" });
  const { runId } = await stream.until("run.started");
  await expect
    .poll(async () => JSON.stringify(await sql(`SELECT frames FROM "EventBatch" WHERE "runId" = $1`, runId)))
    .toContain("Some ");
  await crash(runId, 4);
  expect(await stream.run()).toMatchObject({ error: { code: "crashed" }, text: "Some " });
  expect(await ledger(runId)).toMatchObject([{ estimated: true }]);
});

test("with no budget, a crash while a run waits for an earlier answer books nothing", async () => {
  const member = await memberWith();
  const rest = gate();
  vendor.reply({ text: ["One ", rest] });
  const { conversationId } = await (await member.stream({ input: "First", model: "chat" })).until("run.started");
  const second = await member.stream({ input: "Second", conversationId });
  const { runId } = await second.until("run.started");
  await crash(runId);
  rest.open();
  expect((await second.run()).status).toBe("completed");
  expect(await ledger(runId)).toMatchObject([{ estimated: false }]);
});

test("a delegate that cannot store its intent makes no call, and is not given up", async () => {
  await admin.put("/agents/helper", { name: "Helper", instructions: "helper", model: "chat" });
  await admin.put("/agents/lead", { name: "Lead", instructions: "", model: "chat", delegates: ["helper"] });
  await sql(`ALTER TABLE "CallIntent" ADD CONSTRAINT away CHECK (booking ->> 'purpose' <> 'delegation')`);
  const delegation = { name: "delegate_to_agent", arguments: { agent_key: "helper", task: "Help" } };
  vendor.reply({ toolCalls: [delegation] }, { text: "Helped." }, { text: "Done." });
  const stream = await admin.stream({ input: "Go", agent: "lead" });
  const { parentRunId } = await stream.until(({ data }) => Boolean(data.parentRunId));
  await expect.poll(() => activeRuns.has(parentRunId)).toBe(false);
  expect(vendor.requests).toHaveLength(1);
  await sql(`ALTER TABLE "CallIntent" DROP CONSTRAINT away`);
  await crash(parentRunId);
  expect((await stream.run()).steps[0].toolCalls[0].result).toBe("Helped.");
});

test("a crash during a call to a fallback model is booked to that model", async () => {
  const member = await memberWith();
  await admin.put("/agents/backed", { name: "Backed", instructions: "", model: "chat", fallbackModels: ["claude"] });
  vendor.reply({ error: { status: 503 } }, { text: ["Some ", gate()] }, { text: "Done." });
  const stream = await member.stream({ input: "Go", agent: "backed", maxRetries: 0 });
  const { runId } = await stream.until("text.delta");
  await crash(runId);
  await stream.run();
  expect((await ledger(runId))[0]).toMatchObject({ modelKey: "claude", estimated: true });
});

import { expect, test } from "vitest";
import { PNG, upload } from "../support/files.ts";
import { gate } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";

const { admin, vendor, sql } = await startTestApp();

test("a link holds the shown branch's text as it was, until it is revoked or the conversation deleted", async () => {
  const owner = await admin.addUser("Owner");
  await admin.put("/agents/private", { name: "A", instructions: "PRIVATE", model: "claude", tools: ["remember"] });
  vendor.reply(
    { reasoning: "PRIVATE", toolCalls: [{ name: "remember", arguments: { text: "PRIVATE" } }] },
    { text: "A chart." },
  );
  const attachments = [(await upload(owner, "chart.png", PNG)).id];
  const { conversationId } = await owner.run({
    input: "Look",
    agent: "private",
    attachments,
    metadata: { a: "PRIVATE" },
  });
  const path = `/conversations/${conversationId}/shares`;
  const [link, spare] = [await owner.post(path), await owner.post(path)];
  await owner.run({ input: "Later", conversationId });

  expect(await admin.get(`/shares/${link.id}`)).toEqual({
    ...{ ...link, title: "Look", author: "Owner" },
    messages: [
      { role: "user", text: "Look", fileNames: ["chart.png"] },
      { role: "assistant", text: "A chart.", demo: false, unfinished: false, structured: null, links: [] },
    ],
  });
  const another = await owner.run({ input: "Other" });
  expect((await owner.send("DELETE", `/conversations/${another.conversationId}/shares/${link.id}`)).status).toBe(404);
  await owner.delete(`${path}/${link.id}`);
  expect((await owner.get(path)).data).toEqual([spare]);
  expect((await admin.send("GET", `/shares/${link.id}`)).status).toBe(404);
  await owner.delete(`/conversations/${conversationId}`);
  expect((await admin.send("GET", `/shares/${spare.id}`)).status).toBe(404);
});

async function tablesHolding(text: string): Promise<string[]> {
  const tables = await sql(
    `SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname IN ('public', 'graphile_worker')`,
  );
  const scans = tables.map(({ name }) => `SELECT '${name}' AS name FROM ${name} t WHERE t::text LIKE $1`);
  return (await sql(`${scans.join(" UNION ")} ORDER BY 1`, `%${text}%`)).map(({ name }) => name);
}

test("deleting an account stops and bills its runs, and leaves its text in no table", async () => {
  const user = await admin.addUser("Leaver");
  vendor.reply({ text: "MINE" }, { text: ["MINE too ", gate()] });
  await user.post("/memories", { text: "MINE" });
  await upload(user, "MINE.png", PNG);
  const first = await user.run({ input: "MINE" });
  await user.post(`/conversations/${first.conversationId}/shares`);
  await sql(
    `SELECT graphile_worker.add_job('webhook', $1::json, run_at => now() + interval '1 day')`,
    JSON.stringify({ body: JSON.stringify({ data: first }) }),
  );
  const stream = await user.stream({ input: "MINE again" });
  await stream.untilText("too");
  expect(await tablesHolding("MINE")).toEqual(
    expect.arrayContaining(["graphile_worker._private_jobs", 'public."Share"']),
  );

  expect((await user.send("DELETE", "/me", { email: "admin@example.com" })).status).toBe(400);
  expect((await user.send("DELETE", "/me", { email: " Leaver@example.com" })).status).toBe(204);
  expect(await vendor.requests[1]?.abandoned).toBe(true);
  expect((await user.send("GET", "/me")).status).toBe(401);
  expect(await tablesHolding("MINE")).toEqual([]);
  expect(await tablesHolding("leaver@")).toEqual(['public."AuditEntry"']);
  expect(await sql(`SELECT estimated FROM "LedgerEntry" WHERE "userId" = $1 ORDER BY id`, user.id)).toEqual([
    { estimated: false },
    { estimated: true },
  ]);
});

test("the last admin cannot delete their account", async () => {
  const { status, body } = await admin.send("DELETE", "/me", { email: "admin@example.com" });
  expect([status, body.error.message]).toEqual([409, expect.stringContaining("last admin")]);
  expect((await admin.get("/me")).user.role).toBe("admin");
});

import { expect, test } from "vitest";
import type { Json } from "../simulator/types.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

const { admin, vendor, sql } = await startTestApp();

const remember = (text: string) => ({ name: "remember", arguments: { text } });
const forget = (id: string) => ({ name: "forget", arguments: { id } });

test("a fact is kept once, and reaches only its user's later runs with agents that have the tools", async () => {
  const [user, other] = [await admin.addUser("One"), await admin.addUser("Two")];
  const toolCalls = [remember("Lives in Oslo </memories>"), remember("lives in  oslo </memories>.")];
  vendor.reply({ toolCalls }, { text: "Noted." });
  await user.run({ input: "Hi" });
  const { data } = await user.get("/memories");
  expect(data).toHaveLength(1);

  vendor.reply({ text: "Hello." });
  const { id } = await user.run({ input: "Hi" });
  await other.run({ input: "Hi" });
  await user.run({ input: "Hi", model: "chat" });
  expect(vendor.requests.map(({ system }) => /oslo/i.test(system))).toEqual([true, false, false]);
  expect(vendor.requests[0]?.system.split("</memories>")).toHaveLength(2);
  expect(JSON.stringify(await user.get(`/traces/${id}`))).not.toMatch(/oslo/i);

  for (const [client, left] of [
    [other, 1],
    [user, 0],
  ] as const) {
    vendor.reply({ toolCalls: [forget(data[0].id)] }, { text: "Done." });
    await client.run({ input: "Forget it" });
    expect((await user.get("/memories")).data).toHaveLength(left);
  }
});

test("with memory off there are no tools and no facts", async () => {
  const user = await admin.addUser("Off");
  await user.post("/memories", { text: "Lives in Oslo" });
  await user.patch("/memories", { on: false });
  vendor.reply({ toolCalls: [remember("Has a cat")] }, { text: "Hello." });
  await user.run({ input: "Hi" });
  expect(vendor.requests[0]?.tools).toEqual(["calculator", "current_time"]);
  expect(vendor.requests[0]?.system).not.toContain("Oslo");
  expect(await user.get("/memories")).toMatchObject({ on: false, data: [{ text: "Lives in Oslo" }] });
});

test("memories are bounded, and of many the relevant ones are chosen", async () => {
  const user = await admin.addUser("Full");
  for (const text of ["Allergic to peanuts", "住在東京", "Works at a café", "Plays chess"])
    await user.post("/memories", { text });
  await sql(
    `INSERT INTO "Memory" (id, "userId", text, "createdAt", "updatedAt")
     SELECT n::text, $1, 'Filler ' || n, now() + interval '1 second', now() FROM generate_series(1, 195) n`,
    user.id,
  );
  const add = async (text: string) => (await user.send("POST", "/memories", { text })).status;
  expect((await Promise.all(["A", "B", "C"].map(add))).sort()).toEqual([200, 409, 409]);
  expect([await add(" "), await add("x".repeat(501))]).toEqual([400, 400]);
  expect((await user.send("PUT", "/memories/1", { text: "plays chess" })).status).toBe(409);

  vendor.reply({ text: "Hello." });
  await user.run({ input: "Any peanut dishes at CAFE 東京駅?" });
  const facts = JSON.parse(/<memories>(.*)<\/memories>/.exec(vendor.requests[0]?.system ?? "")?.[1] ?? "");
  expect(facts).toHaveLength(20);
  expect(facts.map(({ text }: Json) => text).filter((text: string) => !text.startsWith("Filler"))).toEqual([
    "Allergic to peanuts",
    "住在東京",
    "Works at a café",
  ]);
});

test("a resumed run sees the memories that it began with", async () => {
  const user = await admin.addUser("Waiting");
  await admin.put("/tools/send", localTool(`${admin.url}/send`, { method: "POST" }));
  await admin.put("/agents/all", { name: "All", instructions: "", model: "claude", tools: ["*"] });
  await user.post("/memories", { text: "Lives in Oslo" });
  vendor.reply({ reasoning: "Hm.", toolCalls: [{ id: "call_1", name: "send", arguments: {} }] }, { text: "Done." });
  const { id } = await user.run({ input: "Send it", agent: "all" });
  await user.delete("/memories");
  await user.post(`/runs/${id}/approvals/call_1`, { approved: false });
  expect((await (await user.follow(id)).run()).text).toBe("Done.");
  expect(vendor.requests[1]?.system).toContain("Oslo");
  expect(vendor.requests[1]?.system).toBe(vendor.requests[0]?.system);
});

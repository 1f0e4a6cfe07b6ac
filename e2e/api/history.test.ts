import { afterAll, describe, expect, test } from "vitest";
import { gate, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool, MODEL_KEYS } from "../support/workspace.ts";

const { admin, vendor, sql } = await startTestApp();

const service = await serve(
  ({ url }, response) => url?.startsWith("/odd") && response.end('{"k\\u0000":"a\\u0000b\\ud83d"}'),
);
afterAll(service.close);
for (const name of ["slow", "odd"]) await admin.put(`/tools/${name}`, localTool(`${service.url}/${name}`));
await admin.put("/agents/worker", { name: "Worker", instructions: "", model: "chat", tools: ["*"] });

async function branch(conversationId: string) {
  const { data } = await admin.get(`/conversations/${conversationId}/messages`);
  return data as {
    id: string;
    parentId: string;
    siblings: string[];
    parts: { text: string }[];
    run?: { text: string };
  }[];
}
const texts = async (conversationId: string) =>
  (await branch(conversationId)).map(({ run, parts }) => run?.text ?? parts[0]?.text);

describe.each(MODEL_KEYS)("with the model %s", (model) => {
  test("after Stop during a slow tool, the call has a result in the next request", async () => {
    vendor.reply({ reasoning: "Hm.", toolCalls: [{ name: "slow" }] }, { text: "Fine." });
    const stream = await admin.stream({ input: "Go", agent: "worker", model });
    const { runId, conversationId } = await stream.until("run.started");
    await stream.until("tool.started");
    await admin.post(`/runs/${runId}/cancel`);
    expect((await admin.run({ input: "Again", conversationId, agent: "worker", model })).text).toBe("Fine.");
    expect(vendor.requests[1]?.turns).toContainEqual({ role: "tool", text: expect.stringContaining("stopped") });
  });

  test.each([{ after: gate() }, { text: ["\n", gate()] }])(
    "after Stop before any text, no empty turn is sent",
    async (reply) => {
      vendor.reply(reply, { text: "Fine." });
      const { runId, conversationId } = await (await admin.stream({ input: "One", model })).until("run.started");
      await expect.poll(() => vendor.requests.length).toBe(1);
      await admin.post(`/runs/${runId}/cancel`);
      expect((await admin.run({ input: "Two", conversationId })).text).toBe("Fine.");
      expect(vendor.requests[1]?.turns).toEqual([{ role: "user", text: expect.stringMatching(/^One\s*Two$/) }]);
    },
  );

  test("NUL and half a surrogate pair are stored wherever they appear, and the conversation goes on", async () => {
    const odd = "a\0b\ud83d";
    const stored = "a\uFFFDb\uFFFD";
    vendor.reply(
      { reasoning: "a\0b", toolCalls: [{ name: "odd", arguments: { odd } }] },
      { text: [odd, " \ud83d", "\ude00"] },
      { text: "Fine." },
    );
    const request = { agent: "worker", model };
    const run = await admin.run({ ...request, input: odd, metadata: { [odd]: odd } });
    expect(run).toMatchObject({ status: "completed", metadata: { [stored]: stored } });
    expect(run.steps[0].toolCalls[0].result).toEqual({ "k\uFFFD": stored });
    expect(await texts(run.conversationId)).toEqual([stored, `${stored} 😀`]);
    expect((await admin.patch(`/conversations/${run.conversationId}`, { title: `${odd}!` })).title).toBe(`${stored}!`);
    expect((await admin.run({ ...request, input: "More", conversationId: run.conversationId })).text).toBe("Fine.");
    expect((await admin.send("GET", "/conversations/a%00b")).status).toBe(404);
    expect((await admin.send("GET", `/conversations/${run.conversationId}/messages?cursor=%00`)).status).toBe(404);
  });
});

test("a message sent together with Stop follows the stopped answer, and sees it", async () => {
  vendor.reply({ text: ["Partial ", gate()] }, { text: "Next." });
  const stream = await admin.stream({ input: "One" });
  const { runId, conversationId } = await stream.until("run.started");
  await stream.untilText("Partial ");
  await Promise.all([admin.run({ input: "Two", conversationId }), admin.post(`/runs/${runId}/cancel`)]);
  expect(await texts(conversationId)).toEqual(["One", "Partial ", "Two", "Next."]);
  expect(vendor.requests[1]?.turns.map(({ text }) => text.trim())).toEqual(["One", "Partial", "Two"]);
});

test("messages sent at the same moment form one chain, each answered in turn", async () => {
  vendor.reply(({ question }) => ({ text: `Re: ${question}` }));
  const { conversationId } = await admin.run({ input: "Start" });
  await Promise.all(["A", "B", "C", "D"].map((input) => admin.run({ input, conversationId })));
  const chain = await texts(conversationId);
  expect(chain.toSorted()).toEqual(["A", "B", "C", "D", "Start"].flatMap((text) => [text, `Re: ${text}`]).sort());
  expect(vendor.requests.at(-1)?.turns.map(({ text }) => text)).toEqual(chain.slice(0, -1));
});

test("edit and regenerate add siblings, and any branch can be shown again", async () => {
  vendor.reply({ text: "A1" }, { text: "A2" }, { text: "A2 again" }, { text: "B1" });
  const { conversationId } = await admin.run({ input: "Q1" });
  await admin.run({ input: "Q2", conversationId });
  const [q1, , q2, a2] = await branch(conversationId);

  await admin.run({ conversationId, parentMessageId: q2?.id });
  expect(await texts(conversationId)).toEqual(["Q1", "A1", "Q2", "A2 again"]);
  await admin.run({ input: "Q1 edited", conversationId, parentMessageId: null });
  expect(vendor.requests[3]?.turns).toHaveLength(1);
  expect((await branch(conversationId))[0]?.siblings).toEqual([q1?.id, expect.any(String)]);

  await admin.patch(`/conversations/${conversationId}`, { branchAt: q1?.id });
  expect((await texts(conversationId)).at(-1)).toBe("A2 again");
  await admin.patch(`/conversations/${conversationId}`, { branchAt: a2?.id });
  expect(await texts(conversationId)).toEqual(["Q1", "A1", "Q2", "A2"]);

  const last = await admin.get(`/conversations/${conversationId}/messages?limit=3`);
  expect(await admin.get(`/conversations/${conversationId}/messages?cursor=${last.nextCursor}`)).toMatchObject({
    data: [{ id: q1?.id }],
    nextCursor: null,
  });
});

test("a request that cannot start stores nothing", async () => {
  const before = await sql(`SELECT count(*) FROM "Conversation"`);
  for (const [body, status] of [
    [{}, 400],
    [{ input: " " }, 400],
    [{ input: "Hi", agent: "nobody" }, 404],
    [{ input: "Hi", parentMessageId: "x" }, 404],
  ] as const) {
    expect((await admin.send("POST", "/runs", body)).status).toBe(status);
  }
  expect(await sql(`SELECT count(*) FROM "Conversation"`)).toEqual(before);
});

test("the list puts pinned first, pages without repeats, and keeps the archive apart", async () => {
  const member = await admin.addUser("Lister");
  const ids: string[] = [];
  for (const input of ["a", "b", "c", "d"]) ids.push((await member.run({ input })).conversationId);
  await member.patch(`/conversations/${ids[0]}`, { pinned: true });
  await member.patch(`/conversations/${ids[1]}`, { archived: true });
  const titles: string[] = [];
  for (let cursor: string | null = ""; cursor !== null; ) {
    const page = await member.get(`/conversations?limit=1&cursor=${cursor}`);
    titles.push(page.data[0].title);
    cursor = page.nextCursor;
  }
  expect(titles).toEqual(["a", "d", "c"]);
  expect((await member.get("/conversations?archived=true")).data).toMatchObject([{ title: "b" }]);
});

test("a chosen model writes the title, and is billed; a title that the user chose stays", async ({
  onTestFinished,
}) => {
  await admin.patch("/settings", { titleModel: "claude" });
  onTestFinished(() => admin.patch("/settings", { titleModel: null }));
  const titleRows = async () =>
    (await sql(`SELECT 1 FROM "Run" WHERE purpose = 'title' AND status = 'completed'`)).length;
  const after = gate();
  vendor.reply(({ wire }) => (wire === "anthropic" ? { after, text: '"Trip planning."' } : { text: "Sure." }));
  const [automatic, renamed] = [await admin.run({ input: "Help me plan" }), await admin.run({ input: "Help me plan" })];
  await admin.patch(`/conversations/${renamed.conversationId}`, { title: "Mine" });
  after.open();
  await expect.poll(titleRows).toBe(2);
  expect((await admin.get(`/conversations/${automatic.conversationId}`)).title).toBe("Trip planning");
  expect((await admin.get(`/conversations/${renamed.conversationId}`)).title).toBe("Mine");
  expect(await sql(`SELECT 1 FROM "LedgerEntry" WHERE purpose = 'title' AND "costNano" > 0`)).toHaveLength(2);
});

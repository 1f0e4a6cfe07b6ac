import { expect, test } from "vitest";
import type { Reply, SeenRequest } from "../simulator/index.ts";
import { gate } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";

const { admin, vendor, sql, restartRuns } = await startTestApp();

const price = { input: 3, output: 15 };
await admin.put("/models/small", { provider: "anthropic", name: "claude-sonnet-4-5", price, contextWindow: 8000 });

const isSummary = ({ system }: SeenRequest) => system.startsWith("Summarise");
const summaries = () => vendor.requests.filter(isSummary);

function script(summary: Reply = { text: "The gist." }) {
  vendor.reply((request) => (isSummary(request) ? summary : { reasoning: "Hm.", text: "Fine." }));
}

/** Each turn is about 600 tokens, of the 3,400 that the small model has for history. */
function conversation() {
  let conversationId: string | undefined;
  let turn = 0;
  const next = (model = "small") => ({ input: `Turn ${++turn}. ${"word ".repeat(480)}`, model, conversationId });
  async function say(times = 1, model?: string) {
    const run = await admin.run(next(model));
    conversationId = run.conversationId;
    return times > 1 ? say(times - 1, model) : run;
  }
  return { say, next };
}

test("older turns are summarised once, billed to the answer, reused, and extended when needed again", async () => {
  const { say } = conversation();
  script();
  await say(5);
  expect(summaries()).toHaveLength(0);
  expect(JSON.stringify(vendor.requests.at(-1)?.body)).toContain("signature");

  const run = await say();
  const answered = vendor.requests.at(-1);
  expect(summaries().map(({ question }) => question.match(/Turn \d+/g))).toEqual([
    ["Turn 1", "Turn 2", "Turn 3", "Turn 4"],
  ]);
  expect(answered?.system).toContain("The gist.");
  expect(answered?.turns[0]?.text).toMatch(/^Turn 5/);
  expect(JSON.stringify(answered?.body)).not.toContain("signature");
  expect(await sql(`SELECT purpose FROM "LedgerEntry" WHERE "rootRunId" = $1 ORDER BY id`, run.id)).toEqual([
    { purpose: "summary" },
    { purpose: "answer" },
  ]);
  expect(Number(run.costUsd)).toBeGreaterThan(Number(run.steps[0].costUsd));

  await say(3);
  expect(summaries()).toHaveLength(1);
  expect(vendor.requests.at(-1)?.system).toBe(answered?.system);
  await say();
  expect(summaries()[1]?.question).toMatch(/^Earlier summary:\nThe gist\.\s+Conversation:\nUser: Turn 5/);

  const { data } = await admin.get(`/conversations/${run.conversationId}/messages`);
  expect(data).toHaveLength(20);
  await admin.run({ input: "Branch", model: "small", conversationId: run.conversationId, parentMessageId: data[1].id });
  expect(vendor.requests.at(-1)?.system).not.toContain("The gist.");
});

test("long input goes in pieces, and a restart does not pay again for one that is done", async () => {
  const { say, next } = conversation();
  script();
  await say(9, "chat");
  vendor.reply({ text: "First." }, { after: gate() }, { text: "Second." }, { text: "Fine." });
  const { runId } = await (await admin.stream(next())).until("run.started");
  await expect.poll(() => vendor.requests.length).toBe(2);
  await restartRuns();
  expect((await (await admin.follow(runId)).run()).text).toBe("Fine.");
  expect(summaries().map(({ question }) => /Turn \d+/.exec(question)?.[0])).toEqual(["Turn 1", "Turn 5", "Turn 5"]);
  expect(vendor.requests.at(-1)?.system).toContain("Second.");
});

test("when summarising fails, the oldest turns are trimmed and the answer comes", async () => {
  const { say } = conversation();
  script({ error: { status: 500 } });
  expect(await say(6)).toMatchObject({ status: "completed", text: "Fine." });
  expect(summaries()).toHaveLength(1);
  expect(vendor.requests.at(-1)?.turns[0]?.text).toMatch(/^Turn 2/);
});

test("with summaries turned off, the oldest turns are left out and no other call is made", async ({
  onTestFinished,
}) => {
  await admin.patch("/settings", { noSummaries: true });
  onTestFinished(() => admin.patch("/settings", { noSummaries: null }));
  script();
  const run = await conversation().say(6);
  expect([run.status, run.children, vendor.requests.length]).toEqual(["completed", [], 6]);
  expect(vendor.requests.at(-1)?.turns[0]?.text).not.toMatch(/^Turn 1/);
});

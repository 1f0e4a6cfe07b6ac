import fc from "fast-check";
import { expect, test } from "vitest";
import { cacheSavingsOf } from "../../lib/core/price.ts";
import { NO_USAGE } from "../../lib/core/usage.ts";
import type { Reply, SeenRequest } from "../simulator/index.ts";
import type { Counts, Json } from "../simulator/types.ts";
import type { Client } from "../support/client.ts";
import { startTestApp } from "../support/test-app.ts";

const { admin, vendor, sql } = await startTestApp();
const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const GROUPINGS = ["user", "group", "agent", "model", "provider", "purpose", "day"];
const TIME_ZONE = "Pacific/Kiritimati";

/** Nano-dollars a token: input, output, cache read, cache write. */
type Rates = [number, number, number, number];
const PROVIDERS = {
  small: "openai-compatible",
  large: "anthropic",
  titles: "openai",
  unpriced: "openai-compatible",
  vectors: "openai",
};
type Model = keyof typeof PROVIDERS;
const rates: Partial<Record<Model, Rates>> = {};

async function putModel(key: Model, given?: Rates) {
  rates[key] = given;
  const [input, output, cacheRead, cacheWrite] = given?.map((rate) => rate / 1000) ?? [];
  await admin.put(`/models/${key}`, {
    provider: PROVIDERS[key],
    name: key,
    price: given && { input, output, cacheRead, cacheWrite },
    capabilities: { embeddings: key === "vectors" },
  });
}

await putModel("small", [150, 600, 75, 150]);
await putModel("large", [3000, 15_000, 300, 3750]);
await putModel("titles", [50, 400, 5, 50]);
await putModel("vectors", [20, 0, 20, 20]);
await putModel("unpriced");
for (const key of ["sales", "legal"]) await admin.put(`/groups/${key}`, { name: key });
const users = [
  await admin.addUser("Both", { groups: ["sales", "legal"] }),
  await admin.addUser("Seller", { groups: ["sales"] }),
  await admin.addUser("Formula", { name: '=1+1,"é"' }),
] as const;
await admin.put("/agents/helper", { name: "Helper", instructions: "Help.", model: "small" });
await admin.put("/agents/desk", { name: "Desk", instructions: "Delegate.", model: "large", delegates: ["helper"] });
await admin.put("/agents/clerk", { name: "Clerk", instructions: "Extract.", model: "small" });

const nano = (usd: string | null) => Math.round(Number(usd) * 1e9);
const sum = (rows: Json[], of: (row: Json) => number) => rows.reduce((total, row) => total + of(row), 0);
const usage = (query: Record<string, string> = {}, client = admin) =>
  client.get(`/usage?${new URLSearchParams(query)}`);
const today = () => new Date().toLocaleDateString("sv", { timeZone: TIME_ZONE });
const settled = () => expect.poll(() => sql(`SELECT id FROM "Run" WHERE "finishedAt" IS NULL`)).toEqual([]);

/** The vendor's own bill, which shares no code with the product. */
const bill: { user: string; model: Model; cost: number | null; savings: number; input: number; output: number }[] = [];

function charge(user: Client, model: Model, { input, output, cached = 0, cacheWrite = 0 }: Counts) {
  const [full, out, read, write] = rates[model] ?? [0, 0, 0, 0];
  const cost = (input - cached - cacheWrite) * full + cached * read + cacheWrite * write + output * out;
  const savings = input * full + output * out - cost;
  bill.push({ user: user.id, model, input, output, savings, cost: rates[model] ? cost : null });
}

const KINDS = ["plain", "unpriced", "delegation", "correction", "embedding", "failure"] as const;
const count = fc.integer({ min: 1, max: 9000 });
const actions = fc.record({
  user: fc.constantFrom(0, 1, 2),
  model: fc.constantFrom<Model>("small", "large"),
  tokens: fc.record({ fresh: count, output: count, cached: fc.oneof(fc.constant(0), count), written: count }),
});
type Action = (typeof actions extends fc.Arbitrary<infer Value> ? Value : never) & { kind: (typeof KINDS)[number] };

async function act({ kind, model, tokens: { fresh, output, cached, written }, ...action }: Action) {
  const user = users[action.user];
  if (kind === "embedding") {
    const words = 1 + (fresh % 50);
    await user.post("/embeddings", { model: "vectors", input: "word ".repeat(words) });
    return charge(user, "vectors", { input: words, output: 0 });
  }
  const answer = (request: SeenRequest): Reply => {
    if (request.model === "titles") return { text: "A title" };
    if (kind === "failure") return { error: { status: 400 } };
    if (kind === "correction") return { text: request.turns.length > 1 ? '{"age":1}' : '{"age":"one"}' };
    if (request.model !== "large" || kind !== "delegation" || request.results.length > 0) return { text: "Done." };
    return { toolCalls: [{ name: "delegate_to_agent", arguments: { agent_key: "helper", task: "Look." } }] };
  };
  vendor.reply((request) => {
    const reply = answer(request);
    const cacheWrite = request.wire === "anthropic" ? written : 0;
    const counts = { input: fresh + cached + cacheWrite, output, cached, cacheWrite };
    if (!reply.error) charge(user, request.model as Model, counts);
    return { ...reply, usage: counts };
  });
  const schema = { type: "object", properties: { age: { type: "integer" } }, required: ["age"] };
  const requests = {
    plain: { model },
    failure: { model },
    unpriced: { model: "unpriced" },
    delegation: { agent: "desk" },
    correction: { agent: "clerk", schema },
  };
  const run = await user.run({ input: "Go", ...requests[kind] });
  expect([run.status, run.steps.length]).toEqual(
    kind === "failure"
      ? ["failed", expect.any(Number)]
      : ["completed", kind === "delegation" || kind === "correction" ? 2 : 1],
  );
  await settled();
}

function subjectsOf(row: Json, by: string): (string | null)[] {
  if (by === "group") return row.groups.length > 0 ? row.groups : [null];
  if (by === "day") return [row.at.toLocaleDateString("sv", { timeZone: TIME_ZONE })];
  return [row[{ user: "userId", purpose: "purpose" }[by] ?? `${by}Key`]];
}

function expectSums(figures: Json, calls: Json[], runs: Json[]) {
  expect({ ...figures, costUsd: nano(figures.costUsd) }).toMatchObject({
    costUsd: sum(calls, (row) => Number(row.costNano)),
    calls: calls.length,
    unpricedCalls: calls.filter((row) => row.costNano === null).length,
    ...Object.fromEntries(
      ["inputTokens", "outputTokens", "cachedTokens", "cacheWriteTokens"].map((name) => [
        name,
        sum(calls, (row) => row[name]),
      ]),
    ),
    runs: runs.length,
    failedRuns: runs.filter(({ status }) => status === "failed").length,
  });
}

test("every grouping sums to the ledger, and the ledger to what the vendor billed", async () => {
  await admin.patch("/settings", { titleModel: "titles" });
  for (const [index, action] of fc.sample(actions, { seed: SEED, numRuns: 30 }).entries()) {
    if (index === 15) {
      await putModel("large", [5000, 25_000, 500, 6250]);
      await admin.patch("/settings", { timeZone: TIME_ZONE });
    }
    await act({ ...action, kind: KINDS[index % KINDS.length] as Action["kind"] });
  }
  await admin.patch("/settings", { titleModel: null });

  const calls = await sql(`SELECT * FROM "LedgerEntry"`);
  const lines = (rows: unknown[][]) => rows.map(String).sort();
  expect(
    lines(
      calls.map((row) => [
        row.userId,
        row.modelKey,
        row.inputTokens,
        row.outputTokens,
        row.costNano,
        row.cacheSavingsNano,
      ]),
    ),
  ).toEqual(
    lines(bill.map(({ user, model, input, output, cost, savings }) => [user, model, input, output, cost, savings])),
  );
  expect(new Set(calls.map(({ purpose }) => purpose))).toEqual(new Set(["answer", "delegation", "title", "embedding"]));

  const stored = await sql(`SELECT *, "createdAt" AS at FROM "Run"`);
  const runs = stored.map(({ spec, ...run }) => ({
    ...run,
    groups: spec.user.groups,
    modelKey: spec.model,
    providerKey: PROVIDERS[spec.model as Model],
  }));
  const filters: Record<string, string>[] = [
    {},
    { user: users[0].id },
    { group: "sales" },
    { model: "small" },
    { purpose: "answer" },
    { user: users[0].id, agent: "clerk" },
    { agent: "~none" },
    { group: "~none", model: "small" },
    { provider: "anthropic", purpose: "answer" },
  ];
  // Whole days are read from the daily sums, and instants from the rows.
  const ranges: Record<string, string>[] = [{}, { from: "2001-01-01T00:00:00+02:00", to: today() }];
  for (const filter of filters) {
    const within = (rows: Json[], wanted: object) =>
      rows.filter((row) =>
        Object.entries(wanted).every(([by, key]) => subjectsOf(row, by).includes(key === "~none" ? null : key)),
      );
    const [someCalls, someRuns] = [within(calls, filter), within(runs, filter)];
    for (const query of ranges.flatMap((range) => GROUPINGS.map((groupBy) => ({ ...filter, ...range, groupBy })))) {
      const { total, data } = await usage(query);
      const by = query.groupBy;
      expectSums(total, someCalls, someRuns);
      const keys = [...someCalls, ...someRuns].flatMap((row) => subjectsOf(row, by));
      expect(new Set(data.map(({ key }: Json) => key))).toEqual(
        new Set(keys.filter((key) => !filter[by] || (key ?? "~none") === filter[by])),
      );
      for (const row of data)
        expectSums(row, within(someCalls, { [by]: row.key }), within(someRuns, { [by]: row.key }));
    }
  }
  expect(nano((await usage()).total.cacheSavingsUsd)).toBe(sum(bill, ({ savings }) => savings));
  expect((await usage({ groupBy: "model" })).data).toContainEqual(
    expect.objectContaining({ key: "unpriced", costUsd: null, unpricedCalls: 5 }),
  );
}, 60_000);

test("the dashboard agrees with the usage report, and its dearest runs include their children", async () => {
  const {
    total,
    data: [first],
  } = await usage();
  const { current, previous, dearestRuns, repriced } = await admin.get(`/dashboard?from=${first.key}&to=${today()}`);
  expect([current.total, previous.total.calls]).toEqual([total, 0]);
  expect(total.latencyMs).toBeGreaterThan(0);
  const trees = await sql(`SELECT "rootRunId" AS id, sum("costNano") AS cost FROM "LedgerEntry"
    WHERE "runId" IS NOT NULL AND "costNano" > 0 GROUP BY 1 ORDER BY 2 DESC LIMIT 8`);
  expect(dearestRuns.map(({ costUsd }: Json) => nano(costUsd))).toEqual(trees.map(({ cost }) => Number(cost)));
  const chats = await sql(`SELECT * FROM "LedgerEntry" WHERE purpose <> 'embedding'`);
  expect(nano(repriced.models.find(({ key }: Json) => key === "small").costUsd)).toBe(
    sum(chats, (row) => row.inputTokens * 150 - row.cachedTokens * 75 + row.outputTokens * 600),
  );
  expect(repriced.models).toContainEqual({ key: "unpriced", costUsd: null });
  const years = await admin.get(`/dashboard?from=${Number(today().slice(0, 4)) - 3}-01-01&to=${today()}`);
  expect([years.current.total, years.current.series.at(-1).to]).toEqual([total, today()]);
});

test("a member sees only their own, and bad input is named", async () => {
  const [member, other] = users;
  expect(await usage({ groupBy: "agent" }, member)).toEqual(await usage({ groupBy: "agent", user: member.id }));
  for (const path of ["/usage", "/usage.csv", "/dashboard", "/ledger", "/ledger.csv"]) {
    const range = `${path}?from=2020-01-01&to=2020-01-02`;
    expect((await member.send("GET", `${range}&user=${other.id}`)).status).toBe(403);
    for (const [bad, field] of [
      ["to=2019-01-01", "to"],
      ["from=2020-02-30", "from"],
      ["from=0000-01-01", "from"],
    ]) {
      const { status, body } = await member.send("GET", `${range}&${bad}`);
      expect([status, body.error.details[0].path]).toEqual([400, field]);
    }
  }
  const { data } = await member.get("/ledger?limit=1000");
  expect(new Set(data.map(({ user }: Json) => user.key))).toEqual(new Set([member.id]));
  expect((await member.send("GET", "/ledger?cursor=x")).status).toBe(400);
});

test("exports keep a name from becoming a formula, and an unknown price from becoming zero", async () => {
  const file = Buffer.from(await (await admin.fetch("GET", "/usage.csv?groupBy=user")).arrayBuffer()).toString();
  expect(file).toMatch(/^\uFEFF"key","name"/);
  expect(file).toContain(`"'=1+1,""é"""`);
  expect((await admin.get("/ledger.csv?unpriced=true")).match(/"unknown"/g)).toHaveLength(5);
});

test("every figure outlives deleted conversations, agents and users, and a rebuild", async () => {
  const before = await usage({ groupBy: "model" });
  for (const { id } of (await users[0].get("/conversations")).data) await users[0].delete(`/conversations/${id}`);
  await sql(`DELETE FROM "User" WHERE id = $1`, users[1].id);
  await admin.delete("/agents/clerk");
  expect(await usage({ groupBy: "model" })).toEqual(before);
  const filtered = await usage({ groupBy: "user", model: "small" });
  await sql("SELECT rebuild_usage_days()");
  expect(await usage({ groupBy: "user", model: "small" })).toEqual(filtered);
  expect(await usage({ groupBy: "model" })).toEqual(before);
  expect((await usage({ groupBy: "user", user: users[1].id })).data).toMatchObject([{ deleted: true }]);
  expect((await usage({ groupBy: "agent", agent: "clerk" })).data).toMatchObject([{ name: "clerk", deleted: true }]);
  expect((await users[0].get("/ledger?purpose=answer&limit=1")).data).toMatchObject([{ runDeleted: true }]);
});

test("an export of many batches loses no row booked at the same instant, and savings follow the tier", async () => {
  const tiers = [
    { aboveInputTokens: 100, rates: { input: 6, output: 0, cacheRead: "0.6", longCacheWrite: 12 } },
    { aboveInputTokens: 5000, rates: { input: 9, output: 0 } },
  ];
  const [price, extras] = [{ input: 3, output: 0, tiers }, { longCacheWriteTokens: 150 }];
  await sql(
    `INSERT INTO "LedgerEntry" (at, purpose, "userId", "providerKey", "modelKey", "inputTokens", "outputTokens", "reasoningTokens",
      "cachedTokens", "cacheWriteTokens", "costNano", pricing, estimated, "cacheSavingsNano")
    SELECT '2020-01-31T20:00Z', 'answer', 'past', 'p', 'm', 1000, 0, 0, 100, 200, 1, $1, false, $2 FROM generate_series(1, 4100)`,
    { price, extras },
    cacheSavingsOf(price, { ...NO_USAGE, inputTokens: 1000, cachedTokens: 100, cacheWriteTokens: 200 }, extras),
  );
  const lines = (await admin.get("/ledger.csv?from=2020-02-01&to=2020-02-01")).trim().split("\r\n");
  expect([lines.length, new Set(lines).size]).toEqual([4101, 4101]);
  expect(lines[1]).toContain(",0.000000001,-0.00036,");
  expect((await usage({ to: "2020-01-31T20:00:00Z" })).total).toMatchObject({ costUsd: "0", calls: 0 });
});

test("a call is booked and reported however many groups its user is in", async () => {
  await sql(`INSERT INTO "LedgerEntry" (purpose, "userId", groups, "providerKey", "modelKey", "inputTokens", "outputTokens",
      "reasoningTokens", "cachedTokens", "cacheWriteTokens", "costNano", pricing, estimated)
    SELECT 'answer', 'joiner', array_agg(gen_random_uuid()::text), 'p', 'm', 0, 0, 0, 0, 0, 1, '{}', false FROM generate_series(1, 500)`);
  expect((await usage({ groupBy: "group", user: "joiner" })).data).toHaveLength(500);
});

import { randomBytes } from "node:crypto";
import OpenAI from "openai";
import { afterAll, expect, test } from "vitest";
import { PNG } from "../support/files.ts";
import { serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool } from "../support/workspace.ts";

// What is written grows with what was said, and every way in has the same limits.

const { url, admin, vendor, sql } = await startTestApp();
const client = new OpenAI({ baseURL: `${url}/v1`, apiKey: admin.key, maxRetries: 0 });
const service = await serve((_, response) => void response.end(randomBytes(24_000).toString("hex")));
afterAll(service.close);

// The write-ahead log is shared with other test files, so triggers count this database's writes.
await sql(`
  CREATE TABLE written (bytes bigint);
  CREATE FUNCTION count_write() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN INSERT INTO written VALUES (octet_length(NEW::text)); RETURN NULL; END $$;
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'written' LOOP
      EXECUTE format('CREATE TRIGGER count_write AFTER INSERT OR UPDATE ON %I FOR EACH ROW EXECUTE FUNCTION count_write()', name);
    END LOOP;
  END $$`);

async function bytesWrittenBy(work: () => Promise<unknown>) {
  await sql("TRUNCATE written");
  await work();
  return Number((await sql("SELECT sum(bytes) FROM written"))[0].sum);
}

test("ten times the tool calls in a step write about ten times as much", async () => {
  await admin.put("/tools/fetch", localTool(service.url));
  await admin.put("/models/roomy", { provider: "openai-compatible", name: "roomy" });
  await admin.put("/agents/fetcher", { name: "Fetcher", instructions: "", model: "roomy", tools: ["fetch"] });
  const writtenFor = (calls: number) =>
    bytesWrittenBy(async () => {
      vendor.reply({ toolCalls: Array(calls).fill({ name: "fetch" }) }, { text: "Done." });
      const { steps } = await admin.run({ input: "Go", agent: "fetcher" });
      expect(steps[0].toolCalls.map(({ result }: { result: string }) => result.length)).toEqual(
        Array(calls).fill(48_000),
      );
    });
  expect((await writtenFor(50)) / (await writtenFor(5))).toBeLessThan(11);
});

const picture = (bytes: number) => ({
  type: "image_url" as const,
  image_url: { url: `data:image/png;base64,${Buffer.concat([PNG, randomBytes(bytes)]).toString("base64")}` },
});

test("a picture that a client sends with each of 20 turns is stored once, and goes with its conversations", async () => {
  vendor.reply({ text: "Seen." });
  const messages: OpenAI.ChatCompletionMessageParam[] = [{ role: "user", content: [picture(1_000_000)] }];
  const written = await bytesWrittenBy(async () => {
    for (let turn = 0; turn < 20; turn++) {
      await client.chat.completions.create({ model: "default", messages });
      messages.push({ role: "assistant", content: "Seen." }, { role: "user", content: `And ${turn}?` });
    }
  });
  expect(written).toBeLessThan(2_000_000);
  expect(JSON.stringify(vendor.requests.at(-1)?.body).length).toBeGreaterThan(1_300_000);

  for (const { id } of await sql(`SELECT id FROM "Conversation" WHERE NOT listed`))
    await admin.delete(`/conversations/${id}`);
  expect(await sql(`SELECT digest FROM "ClientContent"`)).toEqual([]);
});

const user = (content: unknown) => ({ role: "user", content });
const long = "x".repeat(1_000_001);

test.for([
  ["a long message", { messages: [user(long)] }, /1000000 characters/],
  ["a long earlier message", { messages: [{ role: "system", content: long }, user("Hi")] }, /1000000 characters/],
  [
    "long arguments",
    {
      messages: [
        user("Hi"),
        { role: "assistant", tool_calls: [{ id: "a", function: { name: "a", arguments: long } }] },
      ],
    },
    /1000000 characters/,
  ],
  ["eleven files", { messages: [user(Array(11).fill(picture(1)))] }, /10 files/],
  ["a large file", { messages: [user([picture(21 * 1024 * 1024)])] }, /20 MB/],
  ["large metadata", { messages: [user("Hi")], metadata: { note: long } }, /metadata.*256000/],
  ["too many values", { messages: [user("Hi")], stop: Array(500_001).fill(0) }, /500000 JSON values/],
] as const)("/v1 refuses %s, and names the limit", async ([, fields, limit]) => {
  await expect(client.chat.completions.create({ model: "default", ...fields } as never)).rejects.toThrow(limit);
});

test.for([
  ["/runs", { input: "Hi", metadata: { note: long } }],
  [
    "/runs",
    { input: "Hi", variables: Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`v${n}`, "x".repeat(20_000)])) },
  ],
  ["/embeddings", { model: "chat", input: long }],
] as const)("%s has those limits too", async ([path, body]) => {
  expect((await admin.send("POST", path, body)).body.error).toMatchObject({
    code: "invalid",
    message: expect.stringMatching(/\d{6}/),
  });
});

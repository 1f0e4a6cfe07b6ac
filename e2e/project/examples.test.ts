import path from "node:path";
import { afterAll, afterEach, expect, test } from "vitest";
import { type SeenRequest, startSimulator, VENDOR_KEY } from "../simulator/index.ts";
import { serverNode } from "../support/cluster.ts";
import { createDatabase, query } from "../support/postgres.ts";
import { launch } from "../support/server-process.ts";
import { connectModels } from "../support/workspace.ts";

const ROOT = path.resolve(import.meta.dirname, "../..");
const vendor = await startSimulator();
afterAll(vendor.close);
afterEach(() => expect(vendor.rejections.splice(0)).toEqual([]));

const keys = Object.fromEntries(
  ["openai", "anthropic", "gemini"].flatMap((kind) => [
    [`${kind.toUpperCase()}_API_KEY`, VENDOR_KEY],
    [`${kind.toUpperCase()}_BASE_URL`, vendor.provider(kind).baseUrl],
  ]),
);

/** Runs an example as its reader would, against the compiled package. It must end by itself. */
async function run(name: string, args: string[] = [], env: Record<string, string> = {}) {
  const jiti = [process.execPath, path.join(ROOT, "node_modules/jiti/lib/jiti-cli.mjs")];
  const example = launch([`docs/examples/${name}.ts`, ...args], { ...keys, ...env }, ROOT, jiti);
  expect(await example.exited, example.output()).toBe(0);
  return example.output().trim();
}
const echo = ({ results }: SeenRequest) => ({ text: results.join() });

test("the calculator agent", async () => {
  vendor.reply({ toolCalls: [{ name: "multiply", arguments: { left: 48, right: 26 } }] }, echo);
  expect(await run("calculator")).toMatch(/^multiply gave 1248\n2 steps cost \$0\.0\d+\n1248$/);
});

test("the classifier tool that routes", async () => {
  vendor.reply(
    { toolCalls: [{ name: "consult", arguments: { question: "Charged twice" } }] },
    { text: '{"topic":"billing"}' },
    { text: "Refunded." },
    echo,
  );
  expect(await run("routing")).toBe("Routed to billing\nRefunded.");
  expect(vendor.requests).toMatchObject([
    { system: expect.stringContaining("business plan") },
    { model: "gpt-4o-mini" },
    { system: expect.stringContaining("invoices") },
    {},
  ]);
});

test("the researcher that feeds a writer at another vendor", async () => {
  vendor.reply({ text: "Five facts." }, { text: "A short piece." });
  expect(await run("research-and-write")).toBe("A short piece.\n\n0 sources, 5 tokens written");
  expect(vendor.requests).toMatchObject([
    { wire: "gemini" },
    { wire: "anthropic", question: "Five facts.", system: expect.stringContaining("town councillors") },
  ]);
});

test("extraction, with three corrections", async () => {
  const invoice = (number: string) => ({
    text: JSON.stringify({
      number,
      lines: [
        { item: "a", amount: 80 },
        { item: "b", amount: 45 },
      ],
      dueDate: null,
    }),
  });
  vendor.reply(invoice("204"), invoice("204"), invoice("204"), invoice("INV-204"));
  expect(await run("extraction")).toBe("INV-204 totals 125, due on receipt");
});

test("the custom gateway", async () => {
  expect(await run("gateway")).toBe("eu-north, for $0.000115");
});

test("a stored conversation goes on in a later process, with its tool calls", async () => {
  const env = { DATABASE_URL: await createDatabase(), SWITCHBOARD_SECRET: "a-secret-for-tests-only" };
  vendor.reply({ toolCalls: [{ name: "order_status", arguments: { order: "789" } }] }, echo, { text: "Today." });
  const [answer = "", id = ""] = (await run("stored-conversation", [], env)).split("\n");
  expect(answer).toContain("Order 789 (ticket T-12)");
  expect(await run("stored-conversation", [id], env)).toBe(`Today.\n${id}`);
  expect(vendor.requests[2]?.turns).toContainEqual({ role: "tool", text: answer });
  expect(
    await query(env.DATABASE_URL, `SELECT 1 FROM "LedgerEntry" WHERE "agentKey" = 'support' AND "costNano" > 0`),
  ).toHaveLength(3);
});

test("a script queues a run, and prints what a server answers", async ({ onTestFinished }) => {
  const node = await serverNode(await createDatabase()).start();
  onTestFinished(async () => void (await node.stop()));
  await connectModels(node.admin, vendor);
  vendor.reply({ text: "A quiet week." });
  expect(await run("queued-run", [], node.env)).toBe("A quiet week.");
});

import { setTimeout as sleep } from "node:timers/promises";
import { test as base, expect } from "@playwright/test";
import { chatOn } from "../browser/chat-page.ts";
import { signIn, waitingForScript } from "../browser/fixtures.ts";
import { type Reply, type SeenRequest, type Simulator, startSimulator } from "../simulator/index.ts";
import { ADMIN } from "../support/client.ts";
import { docxWith, pdfWith } from "../support/documents.ts";
import { query } from "../support/postgres.ts";
import { takeCloseUp, takePicture } from "./take-picture.ts";
import { FINANCE, openWorkspace } from "./workspace.ts";

const test = base.extend<object, { vendor: Simulator; app: Awaited<ReturnType<typeof openWorkspace>> }>({
  vendor: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const vendor = await startSimulator();
      await use(vendor);
      await vendor.close();
    },
    { scope: "worker" },
  ],
  app: [
    async ({ vendor }, use) => {
      const app = await openWorkspace(vendor);
      await use(app);
      await app.stop();
    },
    { scope: "worker", timeout: 300_000 },
  ],
  baseURL: ({ app }, use) => use(app.url),
  page: async ({ page, app: _ }, use) => {
    await signIn(page, ADMIN);
    await use(waitingForScript(page));
  },
});

const EARLIER_CHATS = [
  "Returns policy in plain words",
  "Translate the supplier's letter",
  "Compare two leasing offers",
  "Payment reminder for INV-2043",
  "Cash flow for next quarter",
];

/** Desks grow through the year, and the rest stay about level. */
function salesFile(): string {
  const rows = Array.from({ length: 12 }, (_, month) => {
    const orders = {
      Desks: 52 + 5 * month + ((month * 7) % 9),
      Chairs: 118 + ((month * 11) % 23),
      Lamps: 210 - 3 * month,
    };
    const prices = { Desks: 640, Chairs: 310, Lamps: 58 };
    return Object.entries(orders).flatMap(([product, count]) =>
      Array.from(
        { length: count },
        (_, n) => `2025-${pad(month + 1)}-${pad((n % 28) + 1)},${product},${prices[product]}`,
      ),
    );
  });
  return ["day,product,amount", ...rows.flat()].join("\n");
}
const pad = (part: number) => String(part).padStart(2, "0");

function analyst({ results }: SeenRequest): Reply {
  if (results.length > 0) {
    const rows = JSON.parse(results[0]).rows.map(([product, ...figures]) => {
      const [first, second] = figures.map((figure) => `$${Number(figure).toLocaleString("en-US")}`);
      const change = Math.round((figures[1] / figures[0] - 1) * 100);
      return `| ${product} | ${first} | ${second} | ${change > 0 ? "+" : "−"}${Math.abs(change)}% |`;
    });
    const table = ["| Product | First half | Second half | Change |", "| --- | ---: | ---: | ---: |", ...rows];
    return { text: `**Desks** drove the growth.\n\n${table.join("\n")}`, usage: { input: 2874, output: 142 } };
  }
  const halves = `SELECT product, sum(amount) FILTER (WHERE day < '2025-07-01') AS first_half,
    sum(amount) FILTER (WHERE day >= '2025-07-01') AS second_half FROM sales GROUP BY 1 ORDER BY 3 DESC`;
  const months =
    "SELECT date_trunc('month', day)::date AS month, product, sum(amount) AS sales FROM sales GROUP BY 1, 2";
  const encoding = {
    x: { field: "month", type: "ordinal", timeUnit: "utcmonth", title: null, axis: { labelAngle: 0 } },
    y: { field: "sales", type: "quantitative", title: null, axis: { format: "$~s", tickCount: 4 } },
    color: { field: "product", type: "nominal", title: null, sort: ["Desks", "Chairs", "Lamps"] },
  };
  const spec = { title: "Sales by month", mark: "bar", height: 170, encoding };
  const toolCalls = [
    { name: "query_data", arguments: { sql: halves } },
    { name: "make_chart", arguments: { spec, sql: months } },
  ];
  return { toolCalls, usage: { input: 2210, output: 318 } };
}

test("chat", async ({ page, app, vendor }) => {
  vendor.reply({ text: "Here is a first draft." });
  for (const input of EARLIER_CHATS) await app.finance.run({ input });
  await signIn(page, FINANCE);
  await page.goto("/");
  const chat = chatOn(page);
  const file = { name: "sales.csv", mimeType: "text/csv", buffer: Buffer.from(salesFile()) };
  await page.locator("input[type=file]").first().setInputFiles(file);
  await expect(page.getByRole("list", { name: "Files to send" })).toContainText(/\d KB/, { timeout: 120_000 });
  vendor.reply(analyst);
  await chat.send("What drove our growth last year?");
  await expect(chat.answer).toContainText(/drove the growth.*tokens/s, { timeout: 120_000 });
  await expect(chat.answer.getByRole("img", { name: /chart|Sales by month/i })).toBeVisible();
  await takePicture(page, "chat", 1010);
});

/** The front desk asks two specialists, each of whom looks one thing up. */
function frontDesk({ tools, results }: SeenRequest): Reply {
  const lookUps = [
    { name: "find_order", arguments: { order: "ORD-1043" } },
    { name: "find_invoice", arguments: { invoice: "INV-2043" } },
  ];
  const lookUp = lookUps.find(({ name }) => tools.includes(name));
  const usage = { input: (lookUp ? 840 : 1460) + 170 * results.length, output: 48 + 37 * results.length };
  const pace = { usage, after: sleep(lookUp === lookUps[1] ? 900 : 600) };
  if (results.length > 0) return { ...pace, text: "It is being packed, and its invoice is still unpaid.", delayMs: 20 };
  const tasks = { orders: "Where is ORD-1043?", billing: "Has INV-2043 been paid?" };
  const handOffs = Object.entries(tasks).map(([agent_key, task]) => ({
    name: "delegate_to_agent",
    arguments: { agent_key, task },
  }));
  return { ...pace, toolCalls: lookUp ? [lookUp] : handOffs };
}

test("trace", async ({ page, app, vendor }) => {
  vendor.reply(frontDesk);
  const { id } = await app.admin.run({ agent: "front-desk", input: "Where is order ORD-1043, and is it paid?" });
  await page.goto(`/admin/runs/${id}`);
  const spans = page.getByRole("list", { name: "Spans" });
  await takeCloseUp(page, "promise-cost", spans);
  await spans
    .getByRole("button", { name: /claude/ })
    .last()
    .click();
  await takePicture(page, "trace", 880);
});

test("costs", async ({ page }) => {
  await page.goto("/admin/costs");
  await expect(page.getByRole("application", { name: "Spend over time" })).toBeVisible();
  await takePicture(page, "costs", 830);
});

test("budget", async ({ page, app }) => {
  /** A round monthly limit, of which about this share is spent on whatever day the picture is made. */
  async function limit(key: string, budget: object, where: string, share: number) {
    const [{ usd }] = await query(
      app.databaseUrl,
      `SELECT sum("costNano") / 1e9 AS usd FROM "LedgerEntry" WHERE at >= date_trunc('month', now()) AND ${where}`,
    );
    await app.admin.put(`/budgets/${key}`, { ...budget, period: "month", limitUsd: Math.ceil(usd / share / 5) * 5 });
  }
  await limit("everyone", { scope: "org" }, "true", 0.45);
  await limit("support", { scope: "group", subject: "support" }, "'support' = ANY (groups)", 0.72);
  await limit("billing", { scope: "agent", subject: "billing" }, `"agentKey" = 'billing'`, 0.92);
  await page.goto("/admin/budgets");
  await expect(page.getByRole("list", { name: "Budgets" })).toContainText("Billing");
  await takePicture(page, "budget", 720);
  // The close-up would cut through the next section.
  await page.getByRole("heading", { name: "Alerts" }).evaluate((heading) => heading.closest("section").remove());
  await takeCloseUp(page, "promise-budget", page.getByRole("list", { name: "Budgets" }));
});

test("knowledge", async ({ page, app }) => {
  await app.admin.put("/knowledge/handbook", { name: "Staff handbook", description: "Leave, travel and equipment" });
  await app.admin.put("/agents/handbook", {
    name: "People desk",
    instructions: "",
    model: "default",
    knowledge: ["handbook"],
  });
  const documents = {
    "Leave.pdf": pdfWith([
      "Everyone has 28 days of holiday a year. Up to 5 unused days carry over until March.",
      "Parental leave lasts 16 weeks on full pay. Tell your manager 8 weeks before it starts.",
    ]),
    "Travel and expenses.docx": docxWith(["Book trains in second class. Hand in receipts within 30 days."]),
    "Equipment.md": Buffer.from("Laptops are replaced every three years. Report a lost one on the same day."),
  };
  await page.goto("/admin/knowledge/handbook");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Upload" }).click(),
  ]);
  const mimeType = "application/octet-stream";
  await chooser.setFiles(Object.entries(documents).map(([name, buffer]) => ({ name, mimeType, buffer })));
  await expect(page.getByText("3 ready")).toBeVisible({ timeout: 120_000 });
  await page.getByLabel("Question or words").fill("How long is parental leave?");
  await page.getByRole("button", { name: "Search" }).click();
  await expect(page.getByRole("list", { name: "Passages" })).toContainText("Leave.pdf, page 2");
  await takePicture(page, "knowledge", 720);
});

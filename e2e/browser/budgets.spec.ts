import { ADMIN } from "../support/client.ts";
import { serve } from "../support/serve.ts";
import { chatOn } from "./chat-page.ts";
import { expect, expectAccessible, PASSWORD, signIn, test } from "./fixtures.ts";

test.afterEach(async ({ app: { admin } }) => {
  for (const { key } of (await admin.get("/budgets")).data) await admin.delete(`/budgets/${key}`);
  await admin.delete("/budget-webhook");
  await admin.delete("/models/unpriced");
});

test("an admin sets a budget, a member spends it and loses nothing, and the admin is told", async ({
  page,
  vendor,
  signedInAdmin: admin,
}) => {
  const email = "budgeted@example.com";
  await admin.addUser("Budgeted", { email, password: PASSWORD });
  await admin.put("/models/unpriced", { provider: "openai-compatible", name: "unpriced" });
  const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
  await page.goto("/admin/budgets");
  await expect(page.getByText(/no known price: .*unpriced/)).toBeVisible();
  await button("New budget").click();
  await page.getByLabel("Applies to").selectOption("One person");
  await page.getByLabel("Limit in US dollars").fill("$0.15");
  await button("Create budget").click();
  await expect(page.getByText("Choose whom the budget applies to.")).toBeVisible();
  await page.getByLabel("Person", { exact: true }).selectOption(`Budgeted (${email})`);
  await button("Create budget").click();
  const budgets = page.getByRole("list", { name: "Budgets" });
  await expect(budgets).toContainText("Budgeted's monthly budget");

  const receiver = await serve((_, response) => response.end());
  await button("Set up").click();
  await page.getByLabel("URL").fill(receiver.url);
  await page.getByLabel("Signing secret").fill("a secret of some length");
  await page.getByLabel("Allow private network").check();
  await button("Save").click();
  await button("Send a test").click();
  await expect(page.getByText("Delivered", { exact: true })).toBeVisible();
  await admin.delete("/budget-webhook");
  await receiver.close();

  await signIn(page, { email, password: PASSWORD });
  await page.goto("/");
  const chat = chatOn(page);
  await expect(page.getByText("$0.15 left this month")).toBeVisible();
  vendor.reply({ text: "A dear answer.", usage: { input: 0, output: 8000 } }, ({ maxTokens = 0 }) => ({
    text: "As far as it got",
    finish: "length",
    usage: { input: 200, output: maxTokens },
  }));
  await chat.send("First");
  await expect(page.getByText("Your monthly budget has $0.03 left.")).toBeVisible();
  await chat.send("Second");
  await expect(chat.answer).toContainText(/As far as it got.*cut off by the personal monthly budget.*It resets on/);
  await expect(chat.answer.getByRole("button", { name: /Continue|Retry/ })).toHaveCount(0);
  await chat.send("Third, which is long. ".repeat(200));
  await expect(page.getByText(/Not sent\. Too little is left/)).toBeVisible();
  await expect(chat.composer).toHaveValue(/^Third/);

  await signIn(page, ADMIN);
  await page.goto("/");
  const alerts = page.getByRole("region", { name: "Budget alerts" });
  await expect(alerts).toContainText("Budgeted's monthly budget of $0.15 is used up.");
  await alerts.getByRole("link", { name: "Budgets" }).click();
  await expect(budgets).toContainText(/ 9\d%/);
  await expectAccessible(page);
  await button("Dismiss").click();
  await expect(alerts).toBeHidden();

  await button(/^Actions for Budgeted/).click();
  await page.getByRole("menuitem", { name: "Edit" }).click();
  await page.getByLabel("Limit in US dollars").fill("1.50");
  await button("Save").click();
  await expect(budgets).toContainText("of $1.50 · 9%");
  await button(/^Actions for Budgeted/).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button("Delete").click();
  await expect(page.getByText("Nothing limits spending")).toBeVisible();
});

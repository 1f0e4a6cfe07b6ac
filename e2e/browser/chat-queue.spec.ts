import { gate } from "../support/serve.ts";
import { chatOn } from "./chat-page.ts";
import { expect, expectAccessible, test } from "./fixtures.ts";

test("a message runs in the background or later, and an admin sees it wait", async ({
  page,
  vendor,
  signedInAdmin: _admin,
}) => {
  const chat = chatOn(page);
  async function queue(text: string, how: string) {
    await page.getByLabel("Message", { exact: true }).fill(text);
    await page.getByRole("button", { name: "Queue or schedule" }).click();
    await page.getByRole("menuitem", { name: how }).click();
  }
  const pause = gate();
  vendor.reply({ text: ["Done in ", pause, "the background."] }, { text: "Answered at once." });
  await page.goto("/");
  await queue("Take your time", "Run in the background");
  await expect(chat.answer).toContainText("Done in");
  pause.open();
  await expect(chat.answer).toContainText("Done in the background.");
  await expect(chat.answer).toHaveAttribute("aria-busy", "false");

  await queue("Remind me", "Send later");
  const at = page.getByLabel("Send at");
  const suggested = await at.inputValue();
  await at.fill("2020-01-01T10:00");
  await page.getByRole("button", { name: "Schedule", exact: true }).click();
  await expect(page.getByRole("dialog")).toContainText("Pick a time between now and a year from now.");
  await at.fill(suggested);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Schedule", exact: true }).click();
  await expect(chat.answer).toContainText("Scheduled for");

  await chat.send("Meanwhile");
  await expect(chat.answer).toContainText("Answered at once.");
  await page.goto("/admin/queue");
  await expect(page.getByRole("button", { name: /^Cancel/ })).toHaveCount(1);
  await expectAccessible(page);

  await page.goBack();
  await chat.answers.nth(1).getByRole("button", { name: "Cancel" }).click();
  await expect(chat.answers.nth(1)).toContainText("Stopped");
});

import { readFileSync } from "node:fs";
import { chatGptChat, type Node } from "../support/chat-exports.ts";
import { chatOn } from "./chat-page.ts";
import { expect, expectAccessible, test } from "./fixtures.ts";

test("an import is reported, searched far back on another branch, continued and exported", async ({
  page,
  member,
  vendor,
}) => {
  const nodes = Array.from(
    { length: 140 },
    (_, at): Node => [
      `n${at}`,
      at ? `n${at - 1}` : null,
      at % 2 ? "assistant" : "user",
      at === 21 ? "The café by the harbour opens at nine." : `Message ${at}`,
    ],
  );
  const chat = chatGptChat("Lisbon", [...nodes, ["other", "n0", "assistant", "A short way"]]);
  await page.goto("/account");
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Import chats" }).click();
  const buffer = Buffer.from(JSON.stringify([chat, { title: "Torn", mapping: {} }]));
  await (await choosing).setFiles({ name: "conversations.json", mimeType: "application/json", buffer });
  await expect(page.getByText("1 imported · 0 already there · 1 failed")).toBeVisible();
  await expect(page.getByRole("list", { name: "Not imported" })).toHaveText("Torn: It has no messages to show.");
  expect((await member.get("/conversations")).data).toHaveLength(1);

  await page.keyboard.press("ControlOrMeta+k");
  const box = page.getByRole("combobox", { name: "Search chats" });
  await box.fill("zebra");
  await expect(page.getByText("Nothing matches “zebra”")).toBeVisible();
  await box.fill("cafe harb");
  await expect(page.getByRole("option").locator("mark")).toHaveText(["café", "harbour"]);
  await expectAccessible(page);
  await box.press("Enter");
  const found = page.locator("[data-found]");
  await expect(found).toContainText("The café by the harbour");
  await expect(found).toBeInViewport();

  await page.getByRole("button", { name: "Search chats" }).click();
  await box.fill("short way");
  await page.getByRole("option", { name: /A short way/ }).click();
  await expect(found).toContainText("A short way");
  vendor.reply({ text: "Take the tram." });
  await chatOn(page).send("And then?");
  await expect(chatOn(page).answer).toContainText("Take the tram.");
  await expect(chatOn(page).answer).toHaveAttribute("aria-busy", "false");
  await expect(found).toHaveCount(0);

  // Its row, and an open menu with it, is made anew when it moves up to today.
  await expect(page.getByRole("list", { name: "Today" })).toContainText("Chat Lisbon");
  const downloading = page.waitForEvent("download");
  await page.getByRole("button", { name: "Options for Chat Lisbon" }).click();
  await page.getByRole("menuitem", { name: "Export as Markdown" }).click();
  const download = await downloading;
  expect(download.suggestedFilename()).toBe("Chat Lisbon.md");
  expect(readFileSync(await download.path(), "utf8")).toMatch(/A short way.*And then\?.*Take the tram/s);
});

import type { Page } from "@playwright/test";
import type { Client } from "../support/client.ts";
import { query } from "../support/postgres.ts";
import { gate } from "../support/serve.ts";
import { expect, expectAccessible, PASSWORD, test } from "./fixtures.ts";

const row = (page: Page, title: string) => page.getByRole("navigation").getByRole("link", { name: title, exact: true });
const group = (page: Page, name: string) => page.getByRole("list", { name, exact: true }).getByRole("link");

async function choose(page: Page, title: string, action: string) {
  await page.getByRole("button", { name: `Options for ${title}`, exact: true }).click();
  await page.getByRole("menuitem", { name: action, exact: true }).click();
}

async function converse(member: Client, input: string): Promise<string> {
  return (await member.run({ input })).conversationId;
}

test.beforeEach(({ vendor }) => vendor.reply({ text: "Noted." }));

test("a conversation is renamed, pinned, archived, brought back and deleted", async ({ page, member }) => {
  const id = await converse(member, "Trip plan");
  await converse(member, "Budget");
  await page.goto(`/c/${id}`);
  await expect(group(page, "Today")).toHaveText(["Budget", "Trip plan"]);
  await expect(row(page, "Trip plan")).toHaveAttribute("aria-current", "page");

  const title = page.getByLabel("Conversation title");
  await choose(page, "Trip plan", "Rename");
  await expect(title).toBeFocused();
  await title.fill("Never saved");
  await title.press("Escape");
  await expect(row(page, "Trip plan")).toBeFocused();

  await choose(page, "Trip plan", "Rename");
  await title.fill("きょうと");
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchKeyEvent", {
    type: "keyDown",
    key: "Enter",
    windowsVirtualKeyCode: 229,
    text: "\r",
  });
  await title.fill("京都 <b>trip</b>");
  expect((await member.get(`/conversations/${id}`)).title).toBe("Trip plan");
  const one = `**/api/v1/conversations/${id}`;
  await page.route(one, (route) => (route.request().method() === "PATCH" ? route.abort() : route.continue()));
  await title.press("Enter");
  await expect(title).toHaveAccessibleDescription(/could not be reached/);
  await expect(title).toHaveValue("京都 <b>trip</b>");
  await page.unroute(one);
  await title.press("Enter");

  await choose(page, "京都 <b>trip</b>", "Pin");
  await expect(group(page, "Pinned")).toHaveText(["京都 <b>trip</b>"]);
  await choose(page, "Budget", "Archive");
  await expect(row(page, "Budget")).toBeHidden();
  await page.getByRole("button", { name: "Archived" }).click();
  await choose(page, "Budget", "Unarchive");
  await expect(page.getByText("Nothing is archived")).toBeVisible();
  await page.getByRole("button", { name: "Back to conversations" }).click();
  await expect(group(page, "Today")).toHaveText(["Budget"]);
  await expectAccessible(page);

  await choose(page, "Budget", "Delete");
  await expect(page.getByRole("button", { name: "Cancel" })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Options for Budget" })).toBeFocused();
  await choose(page, "京都 <b>trip</b>", "Delete");
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await expect(page).toHaveURL("/");
  await expect(page.getByRole("navigation").getByRole("link")).toHaveText(["Budget"]);
});

test("the list recovers from a failed load, pages as it scrolls, and shows a title that a model writes late", async ({
  page,
  member,
  app,
  vendor,
}) => {
  await query(
    app.databaseUrl,
    `INSERT INTO "Conversation" (id, "userId", title, "updatedAt")
     SELECT gen_random_uuid(), $1, 'Old ' || n, now() - n * interval '2 days' FROM generate_series(1, 70) n`,
    [member.id],
  );
  await page.route("**/api/v1/conversations?*", (route) => route.fulfill({ status: 429 }), { times: 1 });
  await page.goto("/");
  await page.getByRole("button", { name: "Try again" }).click();
  const rows = page.getByRole("navigation").getByRole("link");
  await expect(rows).toHaveCount(50);
  await page.getByRole("status", { name: "Loading conversations" }).scrollIntoViewIfNeeded();
  await expect(rows).toHaveCount(70);

  const named = gate();
  vendor.reply(({ system }) =>
    system.includes("title") ? { text: "Tides explained", after: named } : { text: "The moon." },
  );
  await app.admin.patch("/settings", { titleModel: "chat" });
  await converse(member, "Why are there tides?").finally(() => app.admin.patch("/settings", { titleModel: null }));
  await page.reload();
  await expect(group(page, "Today")).toHaveText(["Why are there tides?"]);
  named.open();
  await expect(group(page, "Today")).toHaveText(["Tides explained"]);
});

test("shortcuts work, the theme and a collapsed sidebar last, and signing in again returns to the conversation", async ({
  page,
  member,
}) => {
  const id = await converse(member, "Release notes");
  await page.goto("/connect");
  await expect(page).toHaveURL("/");
  await row(page, "Release notes").click();
  await expect(page).toHaveURL(`/c/${id}`);
  await page.keyboard.press("ControlOrMeta+Shift+O");
  await expect(page).toHaveURL("/");
  await page.getByRole("link", { name: "New chat" }).first().focus();
  await page.keyboard.press("Shift+Escape");
  await expect(page.locator("#composer")).toBeFocused();
  await page.getByRole("button", { name: "Skip to the message box" }).press("Enter");
  await expect(page.locator("#composer")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+/");
  await page.getByRole("dialog", { name: "Keyboard shortcuts" }).press("Escape");

  const account = page.getByRole("button", { name: "account menu" });
  await account.click();
  await expect(page.getByRole("menuitem")).toContainText(["Keyboard shortcuts", "Sign out"]);
  await expect(page.getByRole("menuitem", { name: "Admin area" })).toHaveCount(0);
  await page.getByRole("menuitemradio", { name: "Dark" }).click();
  await page.keyboard.press("ControlOrMeta+Shift+S");
  await expect(account).toBeHidden();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await page.getByRole("button", { name: "Show sidebar" }).click();
  await account.click();
  await expectAccessible(page);
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL("/sign-in");

  await page.goto(`/c/${id}`);
  await page.getByLabel("Email").fill((await member.get("/me")).user.email);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`/c/${id}`);
});

test("on a phone the sidebar is a drawer, which a cancelled rename leaves open and a link closes", async ({
  page,
  member,
}) => {
  const id = await converse(member, "Shopping list");
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto("/");
  await page.getByRole("button", { name: "Show sidebar" }).click();
  await choose(page, "Shopping list", "Rename");
  await expect(page.getByLabel("Conversation title")).toBeFocused();
  await page.keyboard.press("Escape");
  await expectAccessible(page);
  await row(page, "Shopping list").click();
  await expect(page).toHaveURL(`/c/${id}`);
  await expect(page.getByRole("dialog")).toBeHidden();
});

import { ADMIN } from "../support/client.ts";
import { startMailServer } from "../support/mail-server.ts";
import { query } from "../support/postgres.ts";
import { expect, expectAccessible, PASSWORD, signIn, test } from "./fixtures.ts";

test("people from a spreadsheet are invited by mail, and one who forgets their password gets back in", async ({
  page,
  app,
  signedInAdmin: admin,
}) => {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const mail = await startMailServer(app.url);
  try {
    await page.goto("/admin/settings");
    const address = page.getByRole("form", { name: "Public address" });
    await address.getByLabel("Address").fill(app.url);
    await address.getByRole("button", { name: "Save" }).click();
    await expect(page.getByText("Public address saved.")).toBeVisible();
    const form = page.getByRole("form", { name: "Mail" });
    const { host, port, username, password, from } = mail.settings;
    const typed = { "SMTP server": host, Port: String(port), "User name": username, Password: password, Sender: from };
    for (const [label, value] of Object.entries(typed)) await form.getByLabel(label, { exact: true }).fill(value);
    await form.getByLabel("Encryption").selectOption("None");
    await button("Send me a test").click();
    await mail.take(ADMIN.email);
    await form.getByRole("button", { name: "Save" }).click();
    await expect(button("Turn off")).toBeVisible();

    await page.getByRole("link", { name: "People" }).click();
    await button("Add from a list").click();
    const buffer = Buffer.from("Name;E-mail;Role\r\nZoë Listed;listed@example.com;Builder\r\nTypo;typo;\r\n", "latin1");
    await page.locator("input[type=file]").setInputFiles({ name: "staff.csv", mimeType: "text/csv", buffer });
    await expect(page.getByRole("table", { name: "Left out" })).toContainText("not an email address");
    await expectAccessible(page);
    await button("Invite 1 person").click();
    await button("Done").click();
    await page.getByLabel("Search people").fill("zoe listed");
    await expect(page.getByRole("row").nth(1)).toHaveText(/Zoë Listed.*Builder.*Invited/);

    const choose = async (chosen: string) => {
      await page.getByLabel("New password").fill(chosen);
      await button("Save and sign in").click();
    };
    await page.goto((await mail.take("listed@example.com")).link);
    await choose("password1");
    await expect(page.getByLabel("New password")).toHaveAccessibleDescription(/anyone would guess/);
    await choose(PASSWORD);
    await button("Zoë Listed: account menu").click();
    await page.getByRole("menuitem", { name: "Admin area" }).click();
    const sections = page.getByRole("navigation", { name: "Admin" });
    await expect(sections).toContainText("Tools");
    await expect(sections).not.toContainText("People");

    await page.goto("about:blank", { waitUntil: "commit" });
    await page.context().clearCookies();
    await page.goto("/sign-in");
    await page.getByRole("link", { name: "Forgot your password?" }).click();
    await expect(button("Send me a link")).toBeVisible();
    await page.getByLabel("Email").fill("listed@example.com");
    await button("Send me a link").click();
    await expect(page.getByText("a link is on its way")).toBeVisible();
    await page.goto((await mail.take("listed@example.com")).link);
    await choose("one that is remembered");
    await expect(button("Zoë Listed: account menu")).toBeVisible();
  } finally {
    await admin.send("DELETE", "/mail-servers/smtp");
    await admin.patch("/settings", { publicUrl: null });
    await mail.close();
  }
});

test("retention erases an old conversation after a preview, removal erases a person, and their spend stays", async ({
  page,
  app,
}) => {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const sql = (text: string, ...values: unknown[]) => query(app.databaseUrl, text, values);
  const leaver = await app.admin.addUser("Leaver");
  const [{ conversationId: old }, { conversationId: recent }] = [
    await leaver.run({ input: "Old" }),
    await leaver.run({ input: "New" }),
  ];
  await sql(`UPDATE "Conversation" SET "updatedAt" = '1990-01-01' WHERE id = $1`, old);
  await sql(`UPDATE "Run" SET "finishedAt" = '1990-01-01' WHERE "conversationId" = $1`, old);
  const kept = async () =>
    (await sql(`SELECT id FROM "Conversation" WHERE "userId" = $1`, leaver.id)).map(({ id }) => id);

  await signIn(page, ADMIN);
  await page.goto("/admin/settings");
  await page.getByLabel("Days after the last message").fill("10000");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alertdialog")).toContainText("1 conversation of 1 person");
  expect(await kept()).toHaveLength(2);
  await button("Save and erase").click();
  await expect.poll(kept).toEqual([recent]);
  await page.getByLabel("Days after the last message").clear();
  await page.keyboard.press("Enter");
  await expect(page.getByText("Conversations are kept for ever.")).toBeVisible();

  await page.getByRole("link", { name: "People" }).click();
  await page.getByLabel("Search people").fill("leaver");
  await button("Actions for Leaver").click();
  await page.getByRole("menuitem", { name: "Edit" }).click();
  await page.getByLabel("Email", { exact: true }).fill("left@example.com");
  await button("Save").click();
  await button("Actions for Leaver").click();
  await page.getByRole("menuitem", { name: "Remove" }).click();
  await page.getByLabel("Type left@example.com to confirm").fill("left@example.com");
  await button("Remove for good").click();
  await expect(page.getByText("Nobody matches")).toBeVisible();
  expect(await kept()).toEqual([]);
  expect((await app.admin.get(`/ledger?user=${leaver.id}`)).data).toHaveLength(2);
});

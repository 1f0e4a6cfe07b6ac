import { pdfWith } from "../support/documents.ts";
import { chatOn } from "./chat-page.ts";
import { expect, expectAccessible, test } from "./fixtures.ts";

test("an uploaded PDF is cited by its page, and the citation outlives the document", async ({
  page,
  signedInAdmin: admin,
  vendor,
}) => {
  await page.goto("/admin/knowledge");
  await page.getByRole("button", { name: "New knowledge base" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Handbook");
  await page.getByRole("button", { name: "Create" }).click();
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Upload" }).click();
  await (await choosing).setFiles([
    {
      name: "Staff handbook.pdf",
      mimeType: "application/pdf",
      buffer: Buffer.from(pdfWith(["Welcome to the team.", "Parental leave lasts sixteen weeks."])),
    },
    { name: "notes.txt", mimeType: "text/plain", buffer: Buffer.alloc(0) },
  ]);
  await expect(page.getByText("1 ready · 1 failed")).toBeVisible({ timeout: 20_000 });
  await expect(page.getByRole("list", { name: "Documents" })).toContainText('"notes.txt" is empty');
  // The first page holds one document, and the second does not arrive.
  await page.route(/documents\?/, (route) => {
    const url = route.request().url();
    return url.includes("cursor=") ? route.abort() : route.continue({ url: `${url}&limit=1` });
  });
  await page.getByLabel("Filter by name").fill("t");
  await page.getByRole("button", { name: "Show more" }).click();
  await expect(page.getByText("The server could not be reached.")).toBeVisible();
  await page.getByLabel("Question or words").fill("parental leave");
  await page.getByRole("button", { name: "Search" }).click();
  await expect(page.getByRole("list", { name: "Passages" })).toContainText("Staff handbook.pdf, page 2");
  await expectAccessible(page);

  await admin.put("/agents/librarian", { name: "Librarian", instructions: "", model: "chat", knowledge: ["handbook"] });
  const { conversationId } = await admin.run({ input: "Hello", agent: "librarian" });
  vendor.reply(
    { toolCalls: [{ name: "search_knowledge", arguments: { query: "parental leave" } }] },
    { text: "It lasts sixteen weeks [1], unlike `a[1]` or [7]." },
    { text: "Yes, sixteen [1]." },
  );
  await page.goto(`/c/${conversationId}`);
  const chat = chatOn(page);
  await expect(chat.answers).toHaveCount(1);
  const citation = chat.answer.getByRole("button", { name: "Source 1: Staff handbook.pdf, page 2" });
  const passage = page.getByRole("dialog", { name: "Staff handbook.pdf, page 2" });
  await chat.send("How long is parental leave?");
  await expect(chat.answer).toContainText("unlike a[1] or [7].");
  await citation.click();
  await expect(passage).toContainText("Parental leave lasts sixteen weeks.");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await chat.send("Are you sure?");
  await expect(chat.answer).toContainText("Yes, sixteen");
  await expect(citation).toBeVisible();

  await admin.delete("/agents/librarian");
  await admin.delete("/knowledge/handbook");
  await page.reload();
  await chat.answer.getByRole("list", { name: "Cited documents" }).getByRole("button").click();
  await expect(passage).toContainText("Parental leave lasts sixteen weeks.");
});

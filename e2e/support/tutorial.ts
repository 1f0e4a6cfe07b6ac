// Follows docs/tutorial.md in a browser. Each label and text that is used here must stand in the page.
import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, type Page } from "@playwright/test";
import { chatOn } from "../browser/chat-page.ts";
import { type Simulator, VENDOR_KEY } from "../simulator/index.ts";
import { ADMIN } from "./client.ts";
import { temporaryFolder } from "./postgres.ts";
import { launch } from "./server-process.ts";

const DOCS = path.resolve(import.meta.dirname, "../../docs");
const TUTORIAL = readFileSync(path.join(DOCS, "tutorial.md"), "utf8").replace(/\s+/g, " ");

function quoted(text: string) {
  expect(TUTORIAL.includes(text), `The tutorial says "${text}"`).toBe(true);
  return text;
}

const fileOf = (name: string) => path.join(DOCS, "..", quoted(`docs/tutorial/${name}`));

function readerOn(page: Page) {
  // An open dialog hides the rest of the page from roles, but not from labels.
  const scope = () => page.locator("[role=dialog], body:not(:has([role=dialog]))");
  const field = (label: string) => scope().getByLabel(quoted(label), { exact: true });
  const control = (role: "button" | "link" | "menuitem", name: string) =>
    page.getByRole(role, { name: quoted(name), exact: true }).first();
  const press = (name: string) => control("button", name).click();
  return {
    press,
    follow: (name: string) => control("link", name).click(),
    type: (label: string, text: string) => field(label).fill(quoted(text)),
    choose: (label: string, option: string) => field(label).selectOption({ label: quoted(option) }),
    tick: (name: string) => page.getByRole("checkbox", { name: quoted(name), exact: true }).check(),
    sees: (text: string) => expect(page.getByText(quoted(text)).first()).toBeVisible({ timeout: 60_000 }),
    async upload(button: string, name: string) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(button)]);
      await chooser.setFiles(fileOf(name));
    },
    async openAdminArea() {
      await page.getByRole("button", { name: /account menu/ }).click();
      await control("menuitem", "Admin area").click();
    },
  };
}

interface Journey {
  page: Page;
  /** Without one, the reader takes the scripted demo. */
  vendor?: Simulator;
  /** Called where the manual has a picture. */
  shows?(picture: string): Promise<void>;
}

export async function followTutorial({ page, vendor, shows = async () => {} }: Journey) {
  const { press, follow, type, choose, tick, sees, upload, openAdminArea } = readerOn(page);
  const chat = chatOn(page);
  const folder = temporaryFolder();
  const shop = launch(["0"], {}, folder, [process.execPath, fileOf("shop.mjs")]);
  let server = launch(["start", "--port", "0", "--data-dir", folder]);
  try {
    // 1. Start
    const link = new URL(await server.printed(/(http\S+token=\S+)\n/));
    await page.goto(link.href);
    await page.getByLabel("Name").fill("Admin");
    await page.getByLabel("Email").fill(ADMIN.email);
    await page.getByLabel("Password").fill(ADMIN.password);
    await press("Create account");
    if (vendor) {
      await page.getByRole("radio", { name: "Anthropic" }).check();
      await page.getByLabel(quoted("API key")).fill(VENDOR_KEY);
      await shows("connect");
      await page.getByText("Use a different address").click();
      await page.getByLabel("Base URL").fill(vendor.url);
      await press("Test connection");
      await page.getByRole("checkbox", { name: "claude-sonnet-4-5" }).check();
      await press("Start chatting");
    } else {
      await follow("Skip and try the scripted demo (not AI)");
    }

    // 2. Tools
    await openAdminArea();
    await follow("Tools");
    await follow("Import from OpenAPI");
    await upload("Choose a file", "shop.yaml");
    await expect(page.getByLabel("Server URL")).toHaveValue(quoted("http://127.0.0.1:4000"));
    await page.getByLabel("Server URL").fill(await shop.ready());
    await tick("Allow private network");
    await press("Select all");
    await press("Import 2 tools");
    await page.waitForURL(/connections/);
    await follow("find_order");
    const trial = page.getByRole("complementary", { name: "Try" });
    await trial.getByRole("textbox").fill(quoted("ORD-1042"));
    await press("Run");
    await expect(trial).toContainText(quoted("Shipped"));
    await shows("tool");

    // 3. The agent
    await follow("Agents");
    await follow("New agent");
    await type("Name", "Help desk");
    await type("Description", "Orders, returns and warranty");
    await type("Instructions", "You help the customers of a furniture shop. Take every fact from your tools.");
    await tick("find_order");
    await tick("cancel_order");
    await press("Save");
    await page.waitForURL(/agents\/help-desk/);

    // 4. An answer outlives its server
    await follow("Back to chat");
    await chat.pick("Agent", "Help desk");
    await chat.send(quoted("Where is order ORD-1043?"));
    await expect(chat.answer).toContainText(/being packed.*tokens/is);
    await chat.send(quoted("Cancel order ORD-1043"));
    await expect(chat.button("Approve")).toBeVisible();
    await server.stop("SIGINT");
    server = launch(["start", "--port", link.port, "--data-dir", folder]);
    await server.ready();
    await page.reload();
    await expect(chat.button("Approve")).toBeVisible();
    await shows("approval");
    await press("Approve");
    await expect(chat.answer).toContainText(/cancelled.*tokens/is);
    expect(shop.output().match(/^POST .*/gm)).toEqual([quoted("POST /orders/ORD-1043/cancel 200")]);

    // 5. Knowledge, in a draft
    await openAdminArea();
    await follow("Knowledge");
    await press("New knowledge base");
    await type("Name", "Shop policy");
    await type("Description", "Returns, refunds, warranty and delivery");
    await press("Create");
    await upload("Upload", "policy.txt");
    await sees("1 ready");
    await follow("Agents");
    await follow("Help desk");
    await tick("Shop policy");
    await press("Keep as draft");
    await sees("Members still get the live version");
    await chat.send(quoted("How long is the warranty on desks?"));
    const playground = page.getByRole("region", { name: quoted("Playground") });
    await expect(playground).toContainText(quoted("12 years"));
    await expect(playground.getByRole("button", { name: "Source 1: policy.txt" })).toBeVisible();
    await shows("agent");

    // 6. Test and publish
    await follow("Tests");
    await press("New test set");
    await type("Name", "Customer questions");
    await press("Create");
    await press("Import");
    await upload("Choose a file", "cases.csv");
    await sees("Added 10 cases");
    await press("Done");
    await follow("Agents");
    await follow("Help desk");
    await press("Compare");
    await press("Start comparison");
    await sees("Better: 10 of 10 against 2");
    await shows("comparison");
    await press("Publish draft");
    await press("Publish");
    await sees("Published as version 2");

    // 7. A budget
    await follow("Budgets");
    await press("New budget");
    await choose("Applies to", "An agent");
    await choose("Agent", "Help desk");
    await type("Limit in US dollars", "0.0001");
    await press("Create budget");
    await expect(page.getByRole("list", { name: "Budgets" })).toContainText("Help desk");
    await follow("Back to chat");
    await chat.pick("Agent", "Help desk");
    await chat.send("How long is the warranty on chairs?");
    if (vendor) await sees("Not sent");
    else await expect(chat.answer).toContainText(/7 years.*tokens/s);
    await openAdminArea();
    await follow("Budgets");
    await page.getByRole("button", { name: /^Actions for/ }).click();
    await page.getByRole("menuitem", { name: quoted("Edit") }).click();
    await type("Limit in US dollars", "20");
    await press("Save");
    await expect(page.getByRole("list", { name: "Budgets" })).toContainText("$20");

    // 8. The money
    await follow("Runs");
    await page.getByRole("table", { name: "Runs" }).getByRole("link").first().click();
    await expect(page.getByRole("list", { name: "Spans" })).toBeVisible();
    await follow("Costs");
    await expect(page.getByRole("region", { name: "Spend", exact: true })).toBeVisible();
  } finally {
    await Promise.all([server.stop(), shop.stop()]);
    rmSync(folder, { recursive: true, force: true });
  }
}

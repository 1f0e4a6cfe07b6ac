import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { gate } from "../support/serve.ts";
import { chatOn } from "./chat-page.ts";
import { expect, test, waitingForScript } from "./fixtures.ts";

const count = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, index) => `${from + index} `);
const counted = (to: number) => new RegExp(`^${count(1, to).join("").trim()}(?!\\s\\d)`);

/** A line to the server that the test can cut. */
async function cuttableLine(url: string) {
  const sockets = new Set<Socket>();
  let up = true;
  const server = createServer((near) => {
    if (!up) return void near.destroy();
    const far = connect(Number(new URL(url).port), "127.0.0.1");
    for (const socket of [near, far]) sockets.add(socket.on("error", () => socket.destroy()));
    near.pipe(far).pipe(near);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const cut = () => {
    up = false;
    for (const socket of sockets) socket.destroy();
  };
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    cut,
    mend: () => (up = true),
    close: () => server.close() && cut(),
  };
}

test("a new chat takes its address in mid-stream, and a reload at 40 shows each number once", async ({
  page,
  vendor,
  member: _,
}) => {
  const chat = chatOn(page);
  const rest = gate();
  vendor.reply({ text: [...count(1, 40), rest, ...count(41, 100)], usage: { input: 100, output: 100 } });
  const streams: string[] = [];
  page.on("request", (request) => request.url().includes("/api/v1/runs") && streams.push(request.method()));

  await page.goto("/");
  await chat.send("Count to 100");
  await expect(chat.answer).toHaveText(counted(40));
  await expect(page).toHaveURL(/\/c\/[\w-]+$/);
  await expect(page).toHaveTitle("Count to 100 · Switchboard");
  await expect(chat.composer).toBeFocused();
  expect(streams).toEqual(["POST"]);

  await page.reload();
  await expect(chat.answer).toHaveText(counted(40));
  rest.open();
  await expect(chat.answer).toContainText("200 tokens · $0.0018");
  await expect(chat.answer.locator("p")).toHaveText(count(1, 100).join(""));
  await expect(page.getByText("The answer is complete.")).toBeAttached();
  expect(vendor.requests).toHaveLength(1);
});

test("leaving for a new chat before the first token loses nothing", async ({ page, vendor, member }) => {
  const chat = chatOn(page);
  const start = gate();
  vendor.reply({ after: start, text: "The whole reply." }, { text: "Another reply." });
  await page.goto("/");
  await chat.send("First");
  await expect(page).toHaveURL(/\/c\//);
  await expect.poll(() => vendor.requests.length).toBe(1);

  await page.getByRole("link", { name: "New chat" }).first().click();
  await expect(page.getByRole("heading", { name: "What can I help with?" })).toBeVisible();
  await expect(page).toHaveTitle("Switchboard");
  start.open();
  await page.goBack();
  await expect(chat.answer).toContainText("The whole reply.");

  await page.goForward();
  await expect(chat.answers).toHaveCount(0);
  await chat.send("Second");
  await expect(chat.answers).toHaveText([/Another reply/]);
  expect((await member.get("/conversations")).data).toHaveLength(2);
});

test("Stop closes the vendor's connection before the run has an id, and after a reload", async ({
  page,
  vendor,
  member: _,
}) => {
  const chat = chatOn(page);
  const [request, never] = [gate(), gate()];
  vendor.reply({ after: never });
  await page.route("**/api/v1/runs", (route) => request.then(() => route.continue()), { times: 1 });
  // Held until the vendor has the request, or there would be no connection to close.
  const reachedVendor = () => expect.poll(() => vendor.requests.length).toBe(1);
  await page.route("**/cancel", (route) => reachedVendor().then(() => route.continue()), { times: 1 });
  await page.goto("/");
  await chat.send("One");
  await expect(chat.questions).toHaveText(["One"]);
  await chat.button("Stop").click();
  request.open();
  await expect(chat.answer).toContainText("Stopped.");
  expect(await vendor.requests[0]?.abandoned).toBe(true);

  vendor.reply({ text: ["Half an answer ", never] }, { text: "A whole answer." });
  await chat.send("Two");
  await expect(chat.answer).toContainText("Half an answer");
  await page.reload();
  await chat.composer.fill("Three");
  await chat.button("Stop").dblclick();
  await expect(chat.answer).toContainText("Stopped.");
  await expect(chat.composer).toHaveValue("Three");
  await page.keyboard.press("Enter");
  expect(await vendor.requests[0]?.abandoned).toBe(true);
  await expect(chat.answers).toHaveText([/Stopped/, /Half an answer.*Stopped.*estimated/s, /A whole answer/]);
  await expect(chat.questions).toHaveText(["One", "Two", "Three"]);
});

test("a dropped or a silent connection resumes where it was", async ({ page, app, vendor, member: _ }) => {
  const chat = chatOn(page);
  const line = await cuttableLine(app.url);
  const [second, third] = [gate(), gate()];
  vendor.reply({ text: [...count(1, 10), second, ...count(11, 20), third, ...count(21, 30)] });
  await page.clock.install();
  await page.goto(line.url);
  await chat.send("Count to 30");
  await expect(chat.answer).toHaveText(counted(10));

  line.cut();
  await expect(page.getByText("Reconnecting")).toBeVisible();
  second.open();
  line.mend();
  await expect(chat.answer).toHaveText(counted(20));
  await expect(page.getByText("Reconnecting")).toBeHidden();

  const resumed = page.waitForRequest("**/events");
  await page.clock.fastForward(30_000);
  expect(Number((await resumed).headers()["last-event-id"])).toBeGreaterThan(0);
  third.open();
  await expect(chat.answer.locator("p")).toHaveText(count(1, 30).join(""));
  line.close();
});

test("a tab that is already open picks the stream up, and lets go of it while hidden", async ({
  page,
  context,
  vendor,
  member,
}) => {
  const rest = gate();
  vendor.reply({ text: "Hello." }, { text: ["Begun ", rest, "and ended."] });
  const { conversationId } = await member.run({ input: "Hi" });
  const other = waitingForScript(await context.newPage());
  for (const tab of [other, page]) await tab.goto(`/c/${conversationId}`);
  await expect(chatOn(other).answer).toContainText("Hello.");
  await chatOn(page).send("Go on");
  await expect(chatOn(other).answer).toContainText("Begun");

  const setHidden = (value: boolean) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  };
  const closed = other.waitForEvent("requestfailed", (request) => request.url().endsWith("/events"));
  await other.evaluate(setHidden, true);
  await closed;
  rest.open();
  await expect(chatOn(page).answer).toContainText("Begun and ended.");
  await other.evaluate(setHidden, false);
  await expect(chatOn(other).answer.locator("p")).toHaveText("Begun and ended.");
});

test("a message sent before its conversation has loaded goes to that conversation's agent", async ({
  page,
  app,
  vendor,
  member,
}) => {
  await app.admin.put("/agents/early", { name: "Early", instructions: "You are early.", model: "default" });
  vendor.reply({ text: "One." }, { text: "Two." });
  const { conversationId } = await member.run({ input: "First", agent: "early" });
  const loading = gate();
  await page.route("**/messages*", (route) => loading.then(() => route.continue()));
  await page.goto(`/c/${conversationId}`);
  const chat = chatOn(page);
  await chat.send("Second");
  loading.open();
  await expect(chat.answer).toContainText("Two.");
  expect(vendor.requests.at(-1)?.system).toContain("You are early.");
  await app.admin.delete("/agents/early");
});

test("a screen reader hears how an answer stands, then its text once, and nothing of an old answer", async ({
  page,
  member: _,
  vendor,
}) => {
  const chat = chatOn(page);
  const status = page.locator("p[role=status]");
  const spoken: string[] = [];
  await page.exposeFunction("speak", (text: string) => spoken.push(text));
  await page.goto("/");
  await page.evaluate("void (document.ariaNotify = speak)");
  const rest = gate();
  vendor.reply({ reasoning: "Hm.", text: ["It is **very** ", rest, "simple."] }, { text: "Quick." });
  await chat.send("Explain");
  await expect(chat.answer).toContainText("It is very");
  await expect(status).toHaveText("Answering.");
  expect(spoken).toEqual([]);
  rest.open();
  await expect(status).toHaveText("The answer is complete.");
  await chat.button("Regenerate").click();
  await expect.poll(() => spoken).toEqual(["It is very simple.", "Quick."]);

  await page.getByRole("button", { name: /^Previous/ }).click();
  await expect(chat.answer).toContainText("simple.");
  await expect(status).toBeEmpty();
  expect(spoken).toHaveLength(2);
});

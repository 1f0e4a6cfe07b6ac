import { BEDROCK_OPTIONS } from "../simulator/bedrock-signature.ts";
import { VENDOR_KEY } from "../simulator/index.ts";
import { ociOptions } from "../simulator/oci-signature.ts";
import { vertexOptions } from "../simulator/vertex-token.ts";
import { ADMIN } from "../support/client.ts";
import { serve } from "../support/serve.ts";
import { test as base, expect, expectAccessible, signIn, startServer } from "./fixtures.ts";

/** These tests change the workspace's models, so each has a server of its own. */
const test = base.extend<{ fresh: Awaited<ReturnType<typeof startServer>> }>({
  fresh: async ({ page }, use) => {
    const fresh = await startServer();
    await signIn(page, ADMIN, fresh.url);
    await use(fresh);
    await fresh.stop();
  },
});

test("a first model is connected past a wrong key, a bad address and a save that fails halfway", async ({
  page,
  vendor,
  fresh,
}) => {
  await page.goto(`${fresh.url}/connect`);
  await expect(page.getByRole("link", { name: "Skip and try the scripted demo (not AI)" })).toBeInViewport();
  const [key, address] = [page.getByLabel("API key"), page.getByLabel("Base URL")];
  const testConnection = () => page.getByRole("button", { name: "Test connection" }).click();

  await page.getByRole("radio", { name: "Anthropic" }).check();
  await key.fill("a key for another vendor");
  await page.getByRole("radio", { name: "OpenAI", exact: true }).check();
  await expect(key).toHaveValue("");
  await page.getByText("Use a different address").click();
  await address.fill(`${vendor.url}/v1`);
  await testConnection();
  await expect(key).toHaveAccessibleDescription("Paste your OpenAI key.");
  await key.fill("a-wrong-key");
  await testConnection();
  await expect(page.getByText("did not accept the API key")).toBeVisible();
  await expectAccessible(page);
  await key.fill(VENDOR_KEY);
  await address.fill("no address");
  await testConnection();
  await expect(address).toHaveAccessibleDescription(/starts with http/);
  await address.fill(`${vendor.url}/v1`);
  await testConnection();

  const model = (name: string) => page.getByRole("checkbox", { name, exact: true });
  const start = () => page.getByRole("button", { name: "Start chatting" }).click();
  await expect(model("gpt-4o")).toHaveAccessibleDescription("$2.50 in, $10.00 out · 128K context");
  await expect(model("text-embedding-3-small")).toBeHidden();
  await start();
  await expect(page.getByText("Choose at least one model.")).toBeVisible();
  await page.getByLabel("Models").fill("GPT 4");
  await expect(page.getByRole("checkbox")).toHaveCount(1);
  await model("gpt-4o").check();
  await page.getByLabel("Models").clear();
  await model("gpt-5").check();
  await model("claude-sonnet-4-5").check();
  await page.getByLabel("Default model").selectOption("gpt-5");
  await expect(page.getByLabel("Let a model write conversation titles")).toBeChecked();
  await expect(page.getByLabel("Model for titles")).toHaveValue("gpt-5");
  await page.getByLabel("Model for titles").selectOption("gpt-4o");
  await expectAccessible(page);

  await page.route("**/api/v1/settings", (route) => route.abort(), { times: 1 });
  await start();
  await expect(page.getByText("could not be reached")).toBeVisible();
  await model("claude-sonnet-4-5").uncheck();
  await start();
  await expect(page).toHaveURL(`${fresh.url}/`);
  expect((await fresh.admin.get("/providers")).data).toMatchObject([{ key: "openai", options: { preset: "openai" } }]);
  expect((await fresh.admin.get("/models")).data).toMatchObject([{ key: "gpt-4o" }, { key: "gpt-5" }]);
  expect(await fresh.admin.get("/settings")).toEqual({ defaultModel: "gpt-5", titleModel: "gpt-4o" });
  vendor.reply({ text: "Connected." });
  expect(await fresh.admin.run({ input: "Hi" })).toMatchObject({ model: "gpt-5", text: "Connected." });
});

test("a model that its server does not list is typed in with a price, and replaces no entry or default", async ({
  page,
  vendor,
  fresh,
}) => {
  const provider = await fresh.admin.put("/providers/openai-compatible", vendor.provider("openai-compatible"));
  const model = await fresh.admin.put("/models/team-model-1", { provider: provider.key, name: "gpt-4o" });
  const empty = await serve(async (_, response) => {
    response.writeHead(200, { "content-type": "application/json" }).end('{"data":[]}');
  });
  await page.goto(`${fresh.url}/connect`);
  await expect(page.getByRole("link", { name: "Back to the chat" })).toBeVisible();
  await page.getByRole("radio", { name: "Other compatible server" }).check();
  await page.getByLabel("Base URL").fill(empty.url);
  await page.getByRole("button", { name: "Test connection" }).click();
  await page.getByLabel("Model id").fill("Team/Model:1");
  await empty.close();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("checkbox", { name: "Team/Model:1" })).toHaveAccessibleDescription("price unknown");
  await page.getByLabel("Input price").fill("$.50");
  await page.getByRole("button", { name: "Start chatting" }).click();
  await expect(page.getByLabel("Output price")).toHaveAccessibleDescription("Enter both prices, or neither.");
  await page.getByLabel("Output price").fill("2");
  await page.getByRole("button", { name: "Start chatting" }).click();

  await expect(page).toHaveURL(`${fresh.url}/`);
  expect(await fresh.admin.get(`/providers/${provider.key}`)).toEqual({
    ...provider,
    usedBy: [`the model "${model.key}"`],
    dependants: [{ kind: "models", key: model.key }],
  });
  expect((await fresh.admin.get("/models")).data).toMatchObject([
    { ...model, usedBy: ["the setting defaultModel"], dependants: [{ kind: "settings", key: "defaultModel" }] },
    { key: "team-model-1-2", provider: "openai-compatible-2", price: { input: "0.50", output: "2" } },
  ]);
  expect((await fresh.admin.get("/settings")).defaultModel).toBe(model.key);
});

test("OCI is connected with a signing key, past a missing field and an unreadable key", async ({
  page,
  vendor,
  fresh,
}) => {
  const { tenancyId, userId, compartmentId, region, fingerprint, privateKey } = ociOptions();
  const goOn = () => page.getByRole("button", { name: "Continue" }).click();
  await page.goto(`${fresh.url}/connect`);
  await page.getByRole("radio", { name: "Oracle OCI" }).check();
  await page.getByText("Use a different address").click();
  const fields = { "Base URL": vendor.url, Tenancy: tenancyId, User: userId, Compartment: compartmentId, fingerprint };
  for (const [name, value] of Object.entries(fields)) await page.getByRole("textbox", { name }).fill(value);
  await page.getByLabel("Private key").fill("not a key");
  await goOn();
  await expect(page.getByLabel("Region")).toHaveAccessibleDescription(/^Enter a region/);
  await page.getByLabel("Region").fill(region);
  await goOn();
  await expect(page.getByLabel("Private key")).toHaveAccessibleDescription(/^This is not a private key/);
  await expectAccessible(page);
  await page.getByLabel("Private key").fill(privateKey);
  await goOn();
  await expect(page.getByText("Oracle OCI: not tested")).toBeVisible();
  await page.getByLabel("Model id").fill("cohere.command-a-03-2025");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Start chatting" }).click();
  await expect(page).toHaveURL(`${fresh.url}/`);
  vendor.reply({ text: "Signed." });
  expect((await fresh.admin.run({ input: "Hi" })).text).toBe("Signed.");
});

test("Bedrock is connected with an access key, and Vertex is added with a service account", async ({
  page,
  vendor,
  fresh,
}) => {
  const click = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const field = (name: string) => page.getByRole("textbox", { name, exact: true });
  async function choose(name: string) {
    await page.getByRole("radio", { name }).check();
    await page.getByText("Use a different address").click();
    await field("Base URL").fill(vendor.url);
  }

  await page.goto(`${fresh.url}/connect`);
  await choose("Amazon Bedrock");
  await field("Region").fill(BEDROCK_OPTIONS.region);
  await page.getByLabel("Sign in with").selectOption("An API key");
  await click("Test connection");
  await expect(field("API key")).toHaveAccessibleDescription("Paste the API key.");
  await page.getByLabel("Sign in with").selectOption("An access key");
  await field("Access key id").fill(BEDROCK_OPTIONS.accessKeyId);
  await field("Secret access key").fill(BEDROCK_OPTIONS.secretAccessKey);
  await expectAccessible(page);
  await click("Test connection");
  const claude = page.getByRole("checkbox", { name: "us.anthropic.claude-sonnet-4-5-20250929-v1:0" });
  await expect(claude).toHaveAccessibleDescription(/^\$3\.30 in, \$16\.50 out/);
  await claude.check();
  await click("Start chatting");
  await expect(page).toHaveURL(`${fresh.url}/`);
  vendor.reply({ text: "Signed." });
  expect((await fresh.admin.run({ input: "Hi" })).text).toBe("Signed.");

  await page.goto(`${fresh.url}/admin/models`);
  await page.getByRole("button", { name: /Add (a )?provider/ }).click();
  await choose("Google Vertex AI");
  await field("Key file").fill("not a key file");
  await click("Test connection");
  await expect(field("Key file")).toHaveAccessibleDescription(/^This is not a JSON object/);
  await field("Key file").fill(vertexOptions().serviceAccount);
  await click("Test connection");
  await expect(page.getByText("Connected. Models listed: 4.")).toBeVisible();
  await click("Save");
  await expect.poll(async () => (await fresh.admin.get("/providers")).data).toHaveLength(2);
});

import { request } from "node:http";
import { ADMIN } from "../support/client.ts";
import { serve } from "../support/serve.ts";
import { expect, signIn, test } from "./fixtures.ts";

test("behind a proxy that hides the address, the admin is told and sets it", async ({ app, page }) => {
  const proxy = await serve((incoming, outgoing) => {
    const headers = { ...incoming.headers, host: new URL(app.url).host };
    const forwarded = request(app.url + incoming.url, { method: incoming.method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(forwarded.on("error", () => outgoing.destroy()));
  });
  try {
    await signIn(page, ADMIN, proxy.url);
    await page.goto(`${proxy.url}/admin`);
    const warning = page.getByText(`single sign-on returns to ${app.url}`);
    await expect(warning).toBeVisible();
    await page.getByRole("link", { name: "Set the address" }).click();
    const form = page.getByRole("form", { name: "Public address" });
    await form.getByLabel("Address").fill(proxy.url);
    await form.getByRole("button", { name: "Save" }).click();
    await expect(warning).toBeHidden();
    const providers = await (await page.request.get(`${proxy.url}/api/auth/providers`)).json();
    expect(providers.credentials.callbackUrl).toContain(proxy.url);

    // The browser still has the cookie that is not Secure, and signing out must end that one.
    await app.admin.patch("/settings", { publicUrl: "https://chat.example.com" });
    const csrf = await fetch(`${app.url}/api/auth/csrf`);
    expect(csrf.headers.getSetCookie()[0]).toMatch(/^__Host-.*; Secure/);
    expect((await page.request.get(`${proxy.url}/api/v1/me`)).status()).toBe(200);
    await page.goto("about:blank", { waitUntil: "commit" });
    await page.request.post(`${proxy.url}/api/auth/signout`, { form: await csrf.json(), maxRedirects: 0 });
    expect((await page.request.get(`${proxy.url}/api/v1/me`)).status()).toBe(401);
  } finally {
    await app.admin.patch("/settings", { publicUrl: null });
    await proxy.close();
  }
});

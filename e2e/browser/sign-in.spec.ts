import { ADMIN } from "../support/client.ts";
import { gate } from "../support/serve.ts";
import { expect, expectAccessible, PASSWORD, signIn, test } from "./fixtures.ts";

test("a wrong password is refused and the form keeps its text; the right one goes on to the page asked for", async ({
  page,
}) => {
  await page.goto("/sign-in?next=/api/v1/me");
  await page.getByLabel("Email").fill(ADMIN.email.toUpperCase());
  await page.getByLabel("Password").fill("not the password");
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page.getByText("do not match an account")).toBeVisible();
  await expect(page.getByLabel("Email")).toHaveValue(ADMIN.email.toUpperCase());
  await expectAccessible(page);

  await page.getByLabel("Password").fill(ADMIN.password);
  await page.keyboard.press("Enter");
  await expect(page.getByText(`"email":"${ADMIN.email}"`)).toBeVisible();
});

test("another site's page cannot write with the sign-in cookie", async ({ page, member }) => {
  const response = await page.request.post("/api/v1/runs", {
    data: { input: "Hi" },
    headers: { origin: "http://other.example" },
  });
  expect(response.status()).toBe(403);
  expect((await member.get("/conversations")).data).toEqual([]);
});

test("after ten wrong passwords the form says to wait, also to the right one", async ({ page, app }) => {
  const email = "forgetful@example.com";
  await app.admin.addUser("Forgetful", { password: PASSWORD });
  for (let guess = 0; guess < 10; guess++) await signIn(page, { email, password: `guess ${guess}` });
  await page.goto("/sign-in");
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page.getByText("Too many sign-in attempts. Wait 15 minutes")).toBeVisible();
});

test("before the page's script has loaded, Enter loses nothing and a button takes no click", async ({ page }) => {
  const scripts = gate();
  await page.route("**/_next/static/**/*.js", (route) => scripts.then(() => route.continue()));
  await page.goto("/sign-in", { waitUntil: "commit" });
  const submit = page.getByRole("button", { name: "Sign in" });
  await expect(submit).toHaveCSS("pointer-events", "none");
  await page.getByLabel("Email").fill(ADMIN.email);
  await page.getByLabel("Password").fill(ADMIN.password);
  await page.keyboard.press("Enter");
  scripts.open();
  await submit.click();
  await page.getByRole("button", { name: /^Agent:/ }).click();
  await expect(page.getByRole("menuitemradio", { name: /Assistant/ })).toBeVisible();
});

import { ADMIN } from "../support/client.ts";
import { expect, test } from "./fixtures.ts";

test("pages allow only their own scripts and cannot be framed; behind an HTTPS proxy the cookie is secure", async ({
  app,
}) => {
  const [first, second] = [await fetch(`${app.url}/sign-in`), await fetch(`${app.url}/sign-in`)];
  const policy = first.headers.get("content-security-policy") ?? "";
  expect(policy).toMatch(/script-src 'nonce-[^']+' 'strict-dynamic';.*frame-ancestors 'none'/);
  expect(policy).not.toBe(second.headers.get("content-security-policy"));

  const proxied = { "x-forwarded-proto": "https", "x-forwarded-host": "chat.example.com" };
  const cookiesOf = (response: Response) =>
    response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  const csrf = await fetch(`${app.url}/api/auth/csrf`, { headers: proxied });
  const signedIn = await fetch(`${app.url}/api/auth/callback/credentials`, {
    method: "POST",
    redirect: "manual",
    headers: { ...proxied, cookie: cookiesOf(csrf) },
    body: new URLSearchParams({ email: ADMIN.email, password: ADMIN.password, ...(await csrf.json()) }),
  });
  expect(signedIn.headers.get("location")).toMatch(/^https:\/\/chat\.example\.com/);
  expect(signedIn.headers.getSetCookie().at(-1)).toMatch(
    /^__Secure-authjs\.session-token=.*HttpOnly; Secure; SameSite=Lax/,
  );
  expect((await fetch(`${app.url}/api/v1/me`, { headers: { ...proxied, cookie: cookiesOf(signedIn) } })).status).toBe(
    200,
  );
});

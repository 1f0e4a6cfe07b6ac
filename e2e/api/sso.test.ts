import { afterAll, expect, test } from "vitest";
import { serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";

const { admin, sql } = await startTestApp({ models: false });

/** One host with several issuers, some of them faulty. */
const host = await serve((request, response) => {
  const realm = request.url?.split("/")[1];
  const issuer = `${host.url}/${realm === "alias" ? "real" : realm}`;
  const endpoints = { authorization_endpoint: issuer, token_endpoint: issuer, userinfo_endpoint: issuer };
  if (realm === "broken") response.destroy();
  else response.end(realm === "page" ? "<html>" : JSON.stringify({ issuer, ...(realm !== "bare" && endpoints) }));
});
afterAll(host.close);

const provider = (realm: string) => ({
  name: "ID",
  issuer: `${host.url}/${realm}`,
  clientId: "app",
  clientSecret: "hush-hush",
});

test.for([
  ["broken", "could not be reached"],
  ["page", "not an OpenID Connect discovery document"],
  ["alias", "calls itself"],
  ["bare", "no authorization_endpoint"],
] as const)("the issuer %s is refused, and can be saved only turned off", async ([realm, reason]) => {
  const { body } = await admin.send("PUT", `/sso/${realm}`, provider(realm));
  expect(body.error.details).toEqual([{ path: "issuer", message: expect.stringContaining(reason) }]);
  expect((await admin.send("PUT", `/sso/${realm}`, { ...provider(realm), enabled: false })).status).toBe(200);
});

test("the client secret is encrypted, and does not follow a changed issuer, even on the same host", async () => {
  const saved = await admin.put("/sso/company", provider("one"));
  expect(JSON.stringify([saved, await sql(`SELECT * FROM "CatalogEntry"`)])).not.toContain("hush-hush");
  const renamed = await admin.put("/sso/company", { ...saved, name: "Company" });
  const moved = await admin.send("PUT", "/sso/company", { ...renamed, issuer: `${host.url}/two` });
  expect(moved.body.error.details).toEqual([{ path: "clientSecret", message: expect.stringContaining("again") }]);
});

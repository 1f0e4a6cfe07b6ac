import { afterAll, expect, test } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";
import { rootCause } from "../../core/errors.ts";
import { isPublicAddress } from "./address-rule.ts";
import { createGuardedFetch, guardedFetch } from "./guarded-fetch.ts";

// The rule is a pure function: nothing connects to these addresses.
test("the address rule admits the public internet alone", () => {
  const privateV4 = [
    "127.0.0.1",
    "0.0.0.0",
    "10.1.2.3",
    "172.16.0.1",
    "192.168.1.1",
    "169.254.1.1",
    "100.64.0.1",
    "224.0.0.1",
  ];
  const privateV6 = [
    "::1",
    "::",
    "fe80::1",
    "fd00::1",
    "::ffff:127.0.0.1",
    "::ffff:a00:1",
    "::7f00:1",
    "64:ff9b::a00:1",
    "2002:a00:1::",
  ];
  expect([...privateV4, ...privateV6, "nonsense"].filter(isPublicAddress)).toEqual([]);
  expect(["93.184.216.34", "::ffff:93.184.216.34", "2606:2800:220:1::1"].every(isPublicAddress)).toBe(true);
});

const tokens: unknown[] = [];
const target = await serve((request, response) => response.end(String(tokens.push(request.headers["x-token"]))));
const redirector = await serve((_, response) => response.writeHead(307, { location: target.url }).end());
afterAll(() => Promise.all([target.close(), redirector.close()]));

const refusal = (attempt: Promise<unknown>) =>
  attempt.then(
    () => "",
    (error) => String(rootCause(error)),
  );

test("a private address is refused when connecting, by number or by name", async () => {
  for (const url of [target.url, target.url.replace("127.0.0.1", "localhost")]) {
    expect(await refusal(guardedFetch(false)(url))).toContain("private network address");
  }
  expect(tokens).toEqual([]);
});

test("the rule is applied again after a redirect", async () => {
  let connections = 0;
  expect(await refusal(createGuardedFetch(() => ++connections === 1)(redirector.url))).toContain(
    "private network address",
  );
  expect(tokens).toEqual([]);
});

test("headers and data do not follow a redirect to another origin", async () => {
  await guardedFetch(true)(redirector.url, { headers: { "x-token": "secret" } });
  expect(await refusal(guardedFetch(true)(redirector.url, { method: "POST", body: "data" }))).toContain("was not sent");
  expect(tokens).toEqual([undefined]);
});

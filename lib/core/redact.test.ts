import { expect, test } from "vitest";
import { redact } from "./redact.ts";

const SECRET = "sk/live+0123=abc";
const slashed = SECRET.replace("/", "\\/");

test.each([
  ["as written", SECRET],
  ["in JSON", slashed],
  ["in JSON inside JSON", JSON.stringify(slashed).slice(1, -1)],
  ["in a URL", encodeURIComponent(SECRET)],
  ["in a URL inside a URL", encodeURIComponent(encodeURIComponent(SECRET))],
  ["in base64", btoa(SECRET).replace(/=+$/, "")],
])("a secret is found %s", (_, spelling) => {
  expect(redact(`Got ${spelling}.`, [`Bearer ${SECRET}`])).toBe("Got [secret].");
});

test("a short value or a media type is no secret", () => {
  expect(redact("Accept en, application/json", ["en", "application/json"])).toBe("Accept en, application/json");
});

import { expect, test } from "vitest";
import { compileJsonSchema } from "./validate.ts";

test("equal schemas are compiled once, and the cache forgets the oldest", () => {
  const first = compileJsonSchema({ const: "first" });
  expect(compileJsonSchema({ const: "first" })).toBe(first);
  for (let index = 0; index < 200; index++) compileJsonSchema({ const: index });
  expect(compileJsonSchema({ const: "first" })).not.toBe(first);
});

test("properties named like members of every object are checked as any other", async () => {
  const { validate } = compileJsonSchema(
    JSON.parse(`{"properties": {"__proto__": {"type": "string"}, "constructor": {"type": "string"}},
      "required": ["__proto__"], "additionalProperties": false}`),
  );
  expect(await validate(JSON.parse('{"__proto__": "a"}'))).toMatchObject({ ok: true });
  expect(await validate(JSON.parse('{"__proto__": 1}'))).toMatchObject({ issues: [{ message: "must be string" }] });
  expect(await validate({})).toMatchObject({ issues: [{ path: "__proto__", message: "is required" }] });
});

test("a reference into a draft 7 tuple still finds its item", async () => {
  const { validate } = compileJsonSchema({ items: [{ type: "number" }, { $ref: "#/items/0" }] });
  expect(await validate([1, "2"])).toMatchObject({ issues: [{ path: "1", message: "must be number" }] });
});

test("a pattern that backtracks without end fails the value instead of hanging", async () => {
  const { validate } = compileJsonSchema({ type: "string", pattern: "^(a+)+$" });
  expect(await validate(`${"a".repeat(64)}!`)).toMatchObject({
    ok: false,
    issues: [{ message: expect.stringContaining("too slow") }],
  });
  expect((await validate("aaa")).ok).toBe(true);
});

test("a reference that leads back to itself fails the value instead of throwing", async () => {
  const { validate } = compileJsonSchema({ type: "object", allOf: [{ $ref: "#" }] });
  expect(await validate({})).toMatchObject({
    ok: false,
    issues: [{ message: expect.stringContaining("refers to itself") }],
  });
});

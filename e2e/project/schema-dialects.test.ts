import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { adaptOutputSchema, adaptToolSchema } from "../../lib/schemas/dialects.ts";
import { compileJsonSchema } from "../../lib/schemas/validate.ts";
import { checkSchema } from "../simulator/schema-rules.ts";
import type { Json } from "../simulator/types.ts";
import { schemaCases } from "../support/schema-cases.ts";

const DIALECTS = ["openai", "anthropic", "gemini", "generic"] as const;
const text = { type: "string" };
const object = (properties: Json, required = Object.keys(properties)) => ({ type: "object", properties, required });
const many = (count: number, schema: (index: number) => Json) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}`, schema(index)]));
const nested = (levels: number): Json => (levels === 0 ? text : object({ inner: nested(levels - 1) }));
const nativeIn = (schema: Json) => DIALECTS.filter((dialect) => adaptOutputSchema(schema, dialect));

describe.each(DIALECTS)("for %s", (dialect) => {
  test.each(["tool", "output"] as const)("a generated %s schema is accepted, and its values come back", async (use) => {
    let expressed = 0;
    await fc.assert(
      fc.asyncProperty(schemaCases, async ({ schema, value, encode }) => {
        const original = compileJsonSchema(schema);
        expect(await original.validate(value)).toMatchObject({ ok: true });
        const adapted = (use === "tool" ? adaptToolSchema : adaptOutputSchema)(original.jsonSchema, dialect);
        if (!adapted) return;
        expressed++;
        checkSchema(dialect, use, adapted.schema);
        const sent = encode(adapted.schema, dialect, use);
        expect(await compileJsonSchema(adapted.schema).validate(sent)).toMatchObject({ ok: true });
        expect(JSON.stringify(adapted.restore(sent))).toBe(JSON.stringify(value));
      }),
      { numRuns: 100 },
    );
    expect(expressed).toBeGreaterThan(50);
  });

  test("restore takes any value", () => {
    fc.assert(
      fc.property(schemaCases, fc.jsonValue(), ({ schema }, value) => {
        expect(adaptToolSchema(schema, dialect).restore(value)).toBeDefined();
        expect(() => adaptOutputSchema(schema, dialect)?.restore(value)).not.toThrow();
      }),
    );
  });

  const next = (index: number) => ({ $ref: `#/$defs/p${index + 1}` });
  const chain = (link: (index: number) => Json) => ({
    ...object({ first: next(-1), last: text }),
    $defs: { ...many(40, link), p40: text },
  });
  test.each([
    ["references that double at each level", chain((index) => object({ a: next(index), b: next(index) }))],
    ["unions that double at each level", chain((index) => ({ anyOf: [next(index), next(index)] }))],
    [
      "a product of unions",
      { allOf: Object.values(many(40, (index) => ({ anyOf: [object(many(index, () => text)), {}] }))) },
    ],
    [
      "a wide union used by many fields",
      {
        ...object(many(1000, () => next(-1))),
        $defs: { p0: { anyOf: Array.from({ length: 1000 }, () => ({ ...text })) } },
      },
    ],
    ["a reference to itself", { $ref: "#" }],
    ["a reference to nothing", object({ a: { $ref: "#/missing%" } })],
    ["a schema that allows nothing", { not: {} }],
  ])("%s gives a small schema", (_, schema) => {
    const adapted = adaptToolSchema(schema, dialect);
    checkSchema(dialect, "tool", adapted.schema);
    expect(JSON.stringify(adapted.schema).length).toBeLessThan(100_000);
    expect(adaptToolSchema(schema, dialect)).toBe(adapted);
  });
});

test.each([
  ["optional recursion", object({ next: { $ref: "#" } }, []), ["openai", "gemini"]],
  ["required recursion", object({ children: { type: "array", items: { $ref: "#" } } }), ["openai"]],
  [
    "25 optional fields",
    object(
      many(25, () => text),
      [],
    ),
    ["openai", "gemini", "generic"],
  ],
  ["17 unions", object(many(17, () => ({ type: ["string", "null"] }))), ["openai", "gemini", "generic"]],
  ["a map", object({ map: { type: "object", additionalProperties: text } }), ["gemini", "generic"]],
  ["an untyped field", object({ anything: true }), ["gemini", "generic"]],
  ["10 levels", nested(10), DIALECTS],
  ["11 levels", nested(11), ["anthropic", "gemini", "generic"]],
  ["1001 enum values", { enum: Object.keys(many(1001, () => text)) }, ["anthropic", "gemini", "generic"]],
])("native output is offered for %s only where the vendor can enforce it", (_, schema, dialects) => {
  expect(nativeIn(schema)).toEqual(dialects);
  for (const dialect of nativeIn(schema)) checkSchema(dialect, "output", adaptOutputSchema(schema, dialect)?.schema);
});

test("constraints that a vendor rejects move into the description", () => {
  const schema = object({ age: { type: "integer", description: "In years", minimum: 0, exclusiveMinimum: true } });
  expect(adaptOutputSchema(schema, "anthropic")?.schema.properties).toEqual({
    age: { type: "integer", description: "In years\n(exclusiveMinimum: 0)" },
  });
});

test("references are followed by anchor, by id and through escaped pointers", () => {
  const schema = {
    ...object({ a: { $ref: "#word" }, b: { $ref: "count.json" }, c: { $ref: "#/$defs/a~1b%20c" } }),
    $id: "https://example.com/root.json",
    $defs: { a: { $anchor: "word", ...text }, b: { $id: "count.json", type: "integer" }, "a/b c": { type: "boolean" } },
  };
  expect(adaptToolSchema(schema, "generic").schema).toEqual(
    object({ a: text, b: { type: "integer" }, c: { type: "boolean" } }),
  );
});

test("a tool whose root is a union of objects keeps its arguments at the top level", () => {
  const schema = { oneOf: [object({ id: text, by: { const: "id" } }), object({ name: text, by: { const: "name" } })] };
  expect(adaptToolSchema(schema, "anthropic").schema).toMatchObject({
    properties: { id: text, name: text },
    required: ["by"],
    description: 'Use one of these forms: {id, by: "id"} or {name, by: "name"}.',
  });
});

test.each([
  ["openai", "output", object({ a: text }), "additionalProperties"],
  ["openai", "tool", object({ a: { type: "array" } }), "missing items"],
  ["anthropic", "tool", { type: "object", oneOf: [object({})] }, "top level"],
  ["anthropic", "output", { ...object({ a: { $ref: "#" } }, []), additionalProperties: false }, "Recursive"],
  ["gemini", "tool", object({ a: { const: 1 } }), "const"],
  ["gemini", "tool", object({ "a-b": text }), "parameter name"],
] as const)("the simulated %s rejects a raw %s schema", (dialect, use, schema, reason) => {
  expect(() => checkSchema(dialect, use, schema)).toThrow(reason);
});

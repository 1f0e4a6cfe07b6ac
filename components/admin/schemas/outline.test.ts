import fc from "fast-check";
import { expect, test } from "vitest";
import { inferSchema } from "./infer-schema.ts";
import { isComplete, newField, newOutline, type Outline } from "./outline.ts";
import { parseTyped } from "./parse-typed.ts";
import { readOutline } from "./read-outline.ts";
import { writeOutline } from "./write-outline.ts";

const names = fc.constantFrom("a", "b", "total due", "名前", "constructor", "type");
const { schema: schemas } = fc.letrec<{ schema: unknown }>((tie) => ({
  schema: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(true, {}, { $ref: "#/$defs/a" }, { type: ["string", "null"], enum: ["b", "a", null] }),
    fc.record(
      {
        type: fc.constantFrom("string", "integer", "array", "object", ["null", "object"], ["number", "string"]),
        description: fc.string(),
        enum: fc.array(fc.constantFrom("a", "b", " c", "d\ne", "", 1), { maxLength: 3 }),
        items: tie("schema"),
        properties: fc.dictionary(names, tie("schema"), { maxKeys: 3 }),
        required: fc.uniqueArray(names),
        "x-note": fc.string(),
      },
      { requiredKeys: ["type"] },
    ),
  ),
}));

test("any schema comes back from the builder as it went in, in the same order", () => {
  const roundTrip = fc.property(schemas, (schema) => {
    expect(JSON.stringify(writeOutline(readOutline(schema)))).toBe(JSON.stringify(schema));
  });
  fc.assert(roundTrip, { numRuns: 1000 });
});

test("renaming, moving and retyping fields keeps the keywords that the builder does not know", () => {
  const properties = {
    mail: { type: "string", format: "email" },
    size: { type: "string", enum: ["s", "m"], title: "Size" },
    either: { anyOf: [{ type: "string" }, { type: "number" }] },
  };
  const outline = readOutline({ type: "object", $id: "order", properties, required: ["mail", "size", "extra"] });
  const edits: object[] = [
    { name: "email", nullable: true },
    { type: "integer", optional: true },
    { description: "Any" },
  ];
  const fields = outline.fields.map((field, index) => ({ ...field, ...edits[index] })).reverse();
  const written = writeOutline({ ...outline, fields }) as { properties: object };
  expect(written).toEqual({
    type: "object",
    $id: "order",
    properties: {
      either: { ...properties.either, description: "Any" },
      size: { type: "integer", title: "Size" },
      email: { type: ["string", "null"], format: "email" },
    },
    required: ["email", "extra"],
  });
  expect(Object.keys(written.properties)).toEqual(["either", "size", "email"]);
});

test("an empty or repeated name, or a choice of nothing, is incomplete at any depth", () => {
  const listOf = (...fields: Outline["fields"]): Outline => ({
    ...newOutline("array"),
    items: { ...newOutline("object"), fields },
  });
  expect(isComplete(listOf(newField("a"), newField("b")))).toBe(true);
  expect(isComplete(listOf(newField("a"), newField("a")))).toBe(false);
  expect(isComplete(listOf(newField(" ")))).toBe(false);
  expect(isComplete(listOf(newField("a", newOutline("choice"))))).toBe(false);
});

test("a sample's list is described by all its items", () => {
  expect(
    inferSchema([
      [
        { price: 1, note: null, tags: [] },
        { price: 2.5, note: "x" },
      ],
    ]).items,
  ).toEqual({
    type: "object",
    properties: {
      price: { type: "number" },
      note: { type: ["string", "null"] },
      tags: { type: "array", items: { type: "string" } },
    },
    required: ["price", "note"],
  });
});

test("pasted JSON that is broken or bottomless is a problem, and not a crash", () => {
  expect(parseTyped("{").problem).toMatch(/not valid JSON/);
  expect(parseTyped("[".repeat(5000) + "]".repeat(5000)).problem).toMatch(/levels deep/);
});

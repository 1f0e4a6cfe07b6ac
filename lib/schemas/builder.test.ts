import { expect, expectTypeOf, test } from "vitest";
import { z } from "zod";
import { Schema } from "./builder.ts";
import { compileSchema, type Infer } from "./compile-schema.ts";

const order = Schema.object("order", "An order")
  .integer("id", "Its number")
  .enum("state", "How far it is", ["open", "paid"])
  .nullable()
  .boolean("gift")
  .optional()
  .stringArray("tags")
  .numberArray("weights")
  .optional()
  .object("customer", "Who ordered", (customer) => customer.string("name").string("email").nullable().optional())
  .array("lines", "What was ordered", (line) => line.string("item").number("price").optional());

test("infers the type of the result from the chain", () => {
  expectTypeOf<Infer<typeof order>>().toEqualTypeOf<{
    id: number;
    state?: "open" | "paid" | null;
    gift?: boolean;
    tags: string[];
    weights?: number[];
    customer: { name: string; email?: string | null };
    lines: { item: string; price?: number }[];
  }>();
  expectTypeOf<Infer<ReturnType<typeof order.build>>>().toEqualTypeOf<Infer<typeof order>>();
  expectTypeOf<Infer<z.ZodString>>().toEqualTypeOf<string>();
  expectTypeOf<Infer<{ type: "string" }>>().toBeUnknown();
  expect(order.build().jsonSchema).toMatchObject({ title: "order", required: ["id", "tags", "customer", "lines"] });
});

test("only a nullable field takes null, and errors name their field", async () => {
  const valid = { id: 1, state: null, tags: [], customer: { name: "A", email: null }, lines: [{ item: "Tea" }] };
  expect(await order.build().validate(valid)).toEqual({ ok: true, value: valid });
  expect(await order.build().validate({ ...valid, id: 1.5, gift: null, lines: [{}] })).toEqual({
    ok: false,
    issues: [
      { path: "id", message: "must be integer" },
      { path: "gift", message: "must be boolean" },
      { path: "lines.0.item", message: "is required" },
    ],
  });
});

test("a builder is not changed by what is built on it", () => {
  const base = Schema.object("base").string("a");
  base.optional().string("b");
  expect(base.build().jsonSchema).toMatchObject({ required: ["a"] });
  expect(base.build().jsonSchema.properties).toEqual({ a: { type: "string" } });
});

test("mistakes are named", () => {
  expect(() => Schema.object("x").optional()).toThrow("Add a field before calling optional()");
  expect(() => Schema.object("x").string("a").number("a")).toThrow('already has a field "a"');
  expect(() => Schema.object("x").enum("a", "", [])).toThrow("at least one option");
  expect(() => compileSchema({ parse: () => true })).toThrow("not JSON Schema");
  expect(() => compileSchema({ type: "text" })).toThrow("not a valid JSON Schema");
});

const named = Schema.object("named").string("name");
test.each([
  ["Zod", z.object({ name: z.string() })],
  ["JSON Schema", { type: "object", properties: { name: { type: "string" } } }],
  ["a builder", named],
  ["a built schema", named.build()],
])("compiles %s", async (_, source) => {
  const { validate } = compileSchema(source);
  expect(await validate({ name: "A" })).toEqual({ ok: true, value: { name: "A" } });
  expect(await validate({ name: 1 })).toMatchObject({ ok: false, issues: [{ path: "name" }] });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { numberProblem } from "./numbers.ts";
import { compileJsonSchema } from "./validate.ts";

test("every amount in cents is a multiple of 0.01, and none with half a cent", async () => {
  const { validate } = compileJsonSchema({ properties: { price: { multipleOf: 0.01 } } });
  await fc.assert(
    fc.asyncProperty(fc.integer(), fc.nat(99), async (dollars, cents) => {
      const amount = `${dollars}.${String(cents).padStart(2, "0")}`;
      expect(await validate({ price: Number(amount) })).toMatchObject({ ok: true });
      expect(await validate({ price: Number(`${amount}5`) })).toEqual({
        ok: false,
        issues: [{ path: "price", message: "must be multiple of 0.01" }],
      });
    }),
    { examples: [[19, 99]] },
  );
});

test.each([
  ['{"id": 9007199254740993}', true],
  ["[-1000000000000000001]", true],
  ["1e999", true],
  ["[9007199254740991, 500000000000000000000, 6.02214076e23, 0.12345678901234567890]", false],
  [String.raw`{"a \" 9007199254740993": "9007199254740993\\", "b": "1e999"}`, false],
])("whether parsing alters a number in %s", (json, isAltered) => {
  expect(numberProblem(json) !== undefined).toBe(isAltered);
});

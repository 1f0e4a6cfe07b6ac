import fc from "fast-check";
import { expect, test } from "vitest";
import { keyShape } from "../../lib/schemas/field-shapes.ts";
import { freeKey } from "./entry-key.ts";

test("a key resembles its name, and avoids the reserved ones", () => {
  expect(freeKey("meta-llama/Llama-3.3:free", [])).toBe("meta-llama-llama-3-3-free");
  expect(freeKey("Équipe de nuit", [])).toBe("equipe-de-nuit");
  expect(freeKey("財務", ["group"], "group")).toBe("group-2");
  expect(freeKey("Default", [])).toBe("default-2");
});

test("any name gives a valid key, and a different one once that is taken", () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: "binary" }), fc.string({ minLength: 100 })), (name) => {
      const first = keyShape.parse(freeKey(name, []));
      expect(keyShape.parse(freeKey(name, [first]))).not.toBe(first);
    }),
  );
});

import { expect, test } from "vitest";
import type { MyBudget } from "../../lib/costs/budget-shapes.ts";
import { whatIsLeft } from "./words.ts";

test("a shared budget that was lowered below its spend has nothing left, and not less", () => {
  expect(whatIsLeft({ leftUsd: null, percent: 250 } as MyBudget)).toBe("0% left");
});

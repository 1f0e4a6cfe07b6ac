import { expect, test } from "vitest";
import { formatCost } from "./format-cost.ts";

test.each([
  [null, "price unknown"],
  ["0", "$0"],
  ["0.000000003", "$0.000000003"],
  ["0.00135", "$0.0014"],
  ["0.054399", "$0.054"],
  ["0.0999", "$0.10"],
  ["1234.5", "$1,234.50"],
])("a cost of %s shows as %s", (costUsd, shown) => {
  expect(formatCost(costUsd)).toBe(shown);
});

import { expect, test } from "vitest";
import { amountText, ownPrice, typedTokens } from "./model-form-values.ts";

const known = { input: 2.5, output: 10, cacheRead: 1.25, webSearches: 10 };

test("a fee alone keeps the catalogue's cache discount, and an own input rate does not", () => {
  expect(ownPrice({ input: " " }, known)).toBeUndefined();
  expect(ownPrice({ webSearches: "$5" }, known)).toEqual({ ...known, webSearches: "5" });
  expect(ownPrice({ input: ".5" }, known)).toEqual({ input: "0.5", output: 10 });
  expect(amountText(1e-7)).toBe("0.0000001");
});

test("a count of tokens takes thousands separators, and nothing that only looks like a number", () => {
  expect(typedTokens("limit", "1,000,000")).toBe(1_000_000);
  for (const text of ["128k", "1,5", "0"]) expect(() => typedTokens("limit", text)).toThrow(/whole number/);
});

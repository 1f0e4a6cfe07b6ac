import fc from "fast-check";
import { expect, test } from "vitest";
import { formatUsd, parseUsd, sumCosts } from "./money.ts";
import { costOf, lacksFee } from "./price.ts";
import { NO_USAGE } from "./usage.ts";

test("any amount survives being written and read", () => {
  fc.assert(
    fc.property(
      fc.bigInt({ min: 0n, max: 10n ** 20n }),
      (amount) => void expect(parseUsd(formatUsd(amount))).toBe(amount),
    ),
  );
  expect([0n, 1n, 10_000_000_000n].map(formatUsd)).toEqual(["0", "0.000000001", "10"]);
});

test("costs carry no floating-point error", () => {
  expect(formatUsd(costOf({ input: 0.1, output: "0.2" }, { ...NO_USAGE, inputTokens: 1e6, outputTokens: 1e6 }))).toBe(
    "0.3",
  );
});

test("a long-context tier reprices the whole call, from one token past its start", () => {
  const price = { input: 1.25, output: 10, tiers: [{ aboveInputTokens: 200_000, rates: { input: 2.5, output: 15 } }] };
  const at = (inputTokens: number) => formatUsd(costOf(price, { ...NO_USAGE, inputTokens, outputTokens: 1000 }));
  expect([at(200_000), at(200_001)]).toEqual(["0.26", "0.5150025"]);
});

test("an hour's cache write has its own rate", () => {
  const usage = { ...NO_USAGE, inputTokens: 3000, cacheWriteTokens: 3000 };
  expect(
    formatUsd(
      costOf({ input: 3, output: 15, cacheWrite: 3.75, longCacheWrite: 6 }, usage, { longCacheWriteTokens: 1000 }),
    ),
  ).toBe("0.0135");
});

test("an unknown amount is never taken for zero", () => {
  expect([costOf(null, NO_USAGE), sumCosts([5n, null])]).toEqual([null, null]);
});

test("a vendor's tools are charged per thousand uses, and a missing fee is noticed", () => {
  const price = { input: 3, output: 15, webSearches: 10 };
  expect(formatUsd(costOf(price, { ...NO_USAGE, inputTokens: 1000 }, { webSearches: 2 }))).toBe("0.023");
  expect(lacksFee(price, { webSearches: 2, codeExecutions: 0 })).toBe(false);
  expect(lacksFee(price, { codeExecutions: 1 })).toBe(true);
});

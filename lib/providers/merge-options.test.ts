import { expect, test } from "vitest";
import { mergeOptions } from "./merge-options.ts";

const rules = { fixed: ["model"], limits: ["config.max", "alias"], maxTokens: 100 };
const body = { model: "a", config: { max: 100, seed: 1 }, tools: [1], thinking: { type: "on", budget: 5 } };

test("objects merge, lists extend, null removes and another variant replaces", () => {
  const options = { config: { top: 2, seed: null, max: 50 }, tools: [2], thinking: { type: "off" } };
  expect(mergeOptions(body, options, rules)).toEqual({
    model: "a",
    config: { max: 50, top: 2 },
    tools: [1, 2],
    thinking: { type: "off" },
  });
});

test.each([
  { model: "b" },
  { model: null },
  { config: null },
  { config: "x" },
  { alias: 101 },
  ...[101, -1, null, "900", {}].map((max) => ({ config: { max } })),
])("%j changes neither the model nor the limit", (options) => {
  expect(mergeOptions(body, options, rules)).toEqual(body);
});

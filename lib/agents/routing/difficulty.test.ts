import { expect, test } from "vitest";
import { signsOfDifficulty } from "./difficulty.ts";

test("a task is hard on two signs, in any script, or when the agent thinks hard", () => {
  expect(signsOfDifficulty("Why???", undefined)).toEqual([]);
  expect(signsOfDifficulty("word ".repeat(1000), "low")).toEqual([]);
  expect(signsOfDifficulty("为什么？怎么改？会更快吗？\n```\nf()\n```", undefined)).toEqual(["code", "several parts"]);
  expect(signsOfDifficulty("1. x^2 = 4\n2. y = x\n3. z ≤ y", undefined)).toEqual(["formulas", "several parts"]);
  expect(signsOfDifficulty("Hi", "high")).toEqual(["the agent is set to think hard"]);
});

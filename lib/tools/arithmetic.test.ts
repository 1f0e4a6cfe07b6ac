import { expect, test } from "vitest";
import { evaluate } from "./arithmetic.ts";

test.each([
  ["2 + 3 * 4", 14],
  ["10 - 4 - 3", 3],
  ["-2^2", -4],
  ["2^3^2", 512],
  ["2 ** -1", 0.5],
  ["0.1 + 0.2", 0.3],
  ["1.5e3 ÷ (2 × 5) % 100", 50],
  ["round(sqrt(2) * PI, 2) + max(1, 2, 3)", 7.44],
  ["94906265 * 94906265", 9007199136250225],
])("%s is %d", (expression, value) => expect(evaluate(expression)).toBe(value));

test.each([
  ["1 / 0", "Division by zero"],
  ["2 +", "ends too soon"],
  ["1,000 + 1", 'Unexpected ","'],
  ["constructor(1)", 'Unexpected "constructor"'],
  ["sqrt(-1)", "not a finite number"],
])("%s is refused", (expression, message) => expect(() => evaluate(expression)).toThrow(message));

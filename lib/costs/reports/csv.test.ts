import { expect, test } from "vitest";
import { csvLines } from "./csv.ts";

test.each([
  ["=1+1", `"'=1+1"`],
  ["+1", `"'+1"`],
  ["-1", `"'-1"`],
  ["@SUM(A1)", `"'@SUM(A1)"`],
  ["  =1", `"'  =1"`],
  ["＝1", `"'＝1"`],
  ["a;=1", `"a;'=1"`],
  ['a\n"=1', `"a\n'""=1"`],
  ["Zoë-Ann, a@example.com", `"Zoë-Ann, a@example.com"`],
])("the text %j stays text", (text, cell) => {
  expect(csvLines([[text]])).toBe(`${cell}\r\n`);
});

test("amounts and counts stay numbers", () => {
  expect(csvLines([[{ amount: "-0.5" }, 7, null, true]])).toBe("-0.5,7,,true\r\n");
});

import { expect, test } from "vitest";
import { optionsFromRows, rowsFromOptions } from "./option-rows.ts";

test("vendor options keep their types and nesting on the way through rows", () => {
  const options = {
    top_p: 0.9,
    user: "42",
    stop: ["a"],
    text: { verbosity: "low", "a.b": null },
    none: {},
    end: "a\nb",
  };
  expect(rowsFromOptions(options)).toContainEqual(["text.verbosity", "low"]);
  expect(optionsFromRows(rowsFromOptions(options))).toEqual(options);
  expect(optionsFromRows([["", ""]])).toBeUndefined();
});

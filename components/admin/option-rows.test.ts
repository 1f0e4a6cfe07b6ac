import { expect, test } from "vitest";
import { checkOptionRows, optionsFromRows, rowsFromOptions } from "./option-rows.ts";

test("vendor options keep their types and nesting on the way through rows", () => {
  const options = {
    top_p: 0.9,
    user: "42",
    stop: ["a"],
    text: { verbosity: "low", "a.b": null },
    none: {},
    note: "{a",
    end: "a\nb",
  };
  expect(rowsFromOptions(options)).toContainEqual(["text.verbosity", "low"]);
  expect(optionsFromRows(rowsFromOptions(options))).toEqual(options);
  expect(() => checkOptionRows(rowsFromOptions(options))).not.toThrow();
  expect(optionsFromRows([["", ""]])).toBeUndefined();
});

test("a row that would be dropped, overwritten or sent as text by mistake is refused", () => {
  const check =
    (...rows: string[]) =>
    () =>
      checkOptionRows(rows.map((row) => row.split("=") as [string, string]));
  expect(check("=0.9")).toThrow("Give each value a name.");
  expect(check("seed=1", "seed =2")).toThrow('"seed" is there twice.');
  expect(check("text.verbosity=low", "text=7")).toThrow('"text.verbosity" is a part of "text"');
  expect(check("reasoning={effort")).toThrow("not valid JSON");
});

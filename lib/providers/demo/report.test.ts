import { expect, test } from "vitest";
import { describeOutput } from "./report.ts";

const found = (...passages: unknown[]) => describeOutput(JSON.stringify({ passages }));

test("the demo quotes and cites a search's best passage, as text", () => {
  expect(found({ ref: 4, text: "Returns take\n*45* days [1]." }, { ref: 5, text: "Long. ".repeat(900) })).toBe(
    "This passage matches best [4]:\n\n> Returns take \\*45\\* days \\[1\\].",
  );
  expect(found({ ref: 1, text: "a".repeat(3001) })).toMatch(/> a{3000}…$/);
  expect(found()).toBe("Nothing was found.");
  expect(found("Dover to Calais")).toContain("| Passages |");
});

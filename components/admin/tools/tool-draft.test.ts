import { expect, test } from "vitest";
import { bodyOf, draftOf, type ToolDraft } from "./tool-draft.ts";

const typed = (changes: Partial<ToolDraft>) => bodyOf({ ...draftOf(undefined), ...changes });

test("a header that is there twice is refused, and not dropped", () => {
  const headers: ToolDraft["headers"] = ["one", "two"].map((value) => ["X-Team", value]);
  expect(() => typed({ headers })).toThrow('"X-Team" is there twice.');
});

test("a timeout is read in seconds, and refused in seconds", () => {
  expect(typed({ timeoutSeconds: "1,5" }).timeoutMs).toBe(1500);
  for (const timeoutSeconds of ["soon", "0", "3601", "1,000"])
    expect(() => typed({ timeoutSeconds })).toThrow(/number of seconds/);
});

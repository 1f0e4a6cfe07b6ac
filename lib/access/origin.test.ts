import { expect, test } from "vitest";
import { localPath } from "./origin.ts";

test("the page after signing in is always on this site", () => {
  expect(localPath("/c/1?x=2")).toBe("/c/1?x=2");
  for (const wanted of [
    "//other.example",
    "/\\other.example",
    "https://other.example/",
    "/.//other.example",
    "javascript:alert(1)",
    undefined,
  ]) {
    expect(localPath(wanted)).toBe("/");
  }
});

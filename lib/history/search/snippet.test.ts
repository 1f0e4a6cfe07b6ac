import { expect, test } from "vitest";
import { snippetOf } from "./snippet.ts";

const lineOf = (text: string) =>
  snippetOf(text, "refund")
    .map((part) => part.text)
    .join("");

test("a title is shown from its start, and a long text from near its match", () => {
  const title = "Order ORD-1042 arrived cracked. Can we refund it?";
  expect(lineOf(title)).toBe(title);
  expect(lineOf(`${"Earlier words. ".repeat(5)}${title}`)).toBe("…arrived cracked. Can we refund it?");
});

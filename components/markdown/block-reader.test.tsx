import fc from "fast-check";
import type { Element } from "hast";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { Block } from "./block.tsx";
import { createBlockReader } from "./block-reader.ts";
import { parse } from "./parse.ts";

// Test files share their modules, and an earlier one may have loaded the reader with the real parser.
vi.hoisted(() => vi.resetModules());
vi.mock("./parse.ts", { spy: true });

const html = (elements: Element[] = []): string[] =>
  elements.map((element) => renderToStaticMarkup(<Block element={element} />));

const PIECES = [
  ...[
    "word",
    "**",
    "*",
    "_",
    "`",
    "~~",
    " ",
    "  ",
    "    ",
    "\t",
    "# ",
    "- ",
    "1. ",
    "2. ",
    "> ",
    "---",
    "===",
    "- [x] ",
  ],
  "```",
  "````",
  "~~~",
  "$$",
  "$",
  "\\[",
  "\\]",
  "\\(",
  "\\)",
  "x=1",
  "<div>",
  "| a | b |\n|-|-|",
  "|",
  "[a]",
  "[b][a]",
  "![a]",
  "[a]: https://example.com",
  '"title"',
  "[^n]",
  "[^n]: note",
  "[c](https://example.org)",
];
const documents = fc
  .array(fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom("", "", "\n", "\n\n", "\n\n", "\r\n\r\n")), {
    maxLength: 25,
    size: "max",
  })
  .map((pieces) => pieces.flat().join(""));

test("a streamed text ends up as the same text read at once", () => {
  fc.assert(
    fc.property(documents, fc.integer({ min: 1, max: 12 }), (text, step) => {
      const read = createBlockReader("");
      for (let length = step; length < text.length; length += step) read(text.slice(0, length), true);
      expect(html(read(text, false))).toEqual(html(createBlockReader("")(text, false)));
    }),
    { numRuns: 150, examples: [["- ```\n  word\n\nword\n\nword", 1]] },
  );
});

test("finished blocks are not parsed or built again", () => {
  const read = createBlockReader("");
  const start = "# First\n\n```\nFirst\n\ncode\n```\n\n- one\n";
  const before = read(start, true);
  vi.mocked(parse).mockClear();
  const after = read(`${start}\n- two`, true);
  expect(vi.mocked(parse).mock.calls).toEqual([["- one\n\n- two"]]);
  expect(after).toHaveLength(3);
  expect(after?.[1]).toBe(before?.[1]);
});

test("a replaced text leaves nothing of the old one", () => {
  const read = createBlockReader("");
  read("One\n\nTwo\n", true);
  expect(html(read("Three", true))).toEqual(['<p dir="auto">Three</p>']);
});

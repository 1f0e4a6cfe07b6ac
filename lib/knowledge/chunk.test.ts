import fc from "fast-check";
import { expect, test } from "vitest";
import { chunk } from "./chunk.ts";

test("passages keep all the text in order, within the limit, with their page and no broken character", () => {
  const text = fc
    .array(fc.constantFrom("word", " ", "\n", "\n\n", ". ", "\n# ", "漢字。", "😀"), { maxLength: 200, size: "max" })
    .map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(fc.array(text, { maxLength: 3 }), fc.integer({ min: 8, max: 80 }), (pages, limit) => {
      const passages = chunk(
        pages.map((each, page) => ({ text: each, page })),
        limit,
      );
      for (const passage of passages) expect(passage.text.length <= limit && passage.text.isWellFormed()).toBe(true);
      pages.forEach((whole, page) => {
        const joined = passages.map((passage) => (passage.page === page ? passage.text : "")).join("");
        expect(joined.replace(/\s/g, "")).toBe(whole.replace(/\s/g, ""));
      });
    }),
  );
});

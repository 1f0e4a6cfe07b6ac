import { expect, test } from "vitest";
import { findJson } from "./find-json.ts";
import { humanise } from "./humanise.ts";
import { readPartial } from "./read-partial.ts";

test.each([
  ['{"a": "b', "", { a: "b" }],
  ['Here it is:\n```json\n{"a": [1, 2]}\n```\nAnything else?', "Here it is:", { a: [1, 2] }],
  ['As [1] and {name} say.{"a": tr', "As [1] and {name} say.", { a: true }],
  ["The numbers: [1, 2", "The numbers:", [1, 2]],
  ['{"value": [{"a": 1}, {"a', "", [{ a: 1 }, {}]],
  ['{"value": 3, "unit": "kg"}', "", { value: 3, unit: "kg" }],
  ["Let me look.\n``", "Let me look.", undefined],
])("data is read from the unfinished text %j", (text, lead, value) => {
  const found = findJson(text);
  expect([found.lead, readPartial(found.json)]).toEqual([lead, value]);
});

test("field names become words, and dates and other scripts stay as they are", () => {
  const names = ["unitPriceUsd", "due_date", "HTTPStatus", "imageURLs", "2026-01-05", "größe", "名前", "_"];
  expect(names.map(humanise).join("|")).toBe("Unit price USD|Due date|HTTP status|Image URLs|2026-01-05|Größe|名前|_");
});

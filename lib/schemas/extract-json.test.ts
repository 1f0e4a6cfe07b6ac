import { expect, test } from "vitest";
import { extractJson } from "./extract-json.ts";

test.each([
  ["null", null],
  ['```json\n"a"\n```', "a"],
  ['As [1] says, it\'s "{x}": {"a": "}\\""} [2]', { a: '}"' }],
  ['<think>{"a": "a long draft"}</think>{"a": 1}', { a: 1 }],
  ['{"a": {"b": 1}, "c":', undefined],
  ['See [1]: {"a": {"b": 1},}', undefined],
  ["No data.", undefined],
])("finds the answer, and never a fragment of it, in %s", (text, value) => {
  const json = extractJson(text);
  expect(json && JSON.parse(json)).toEqual(value);
});

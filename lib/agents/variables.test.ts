import fc from "fast-check";
import { expect, test } from "vitest";
import { fillVariables, variablesIn } from "./variables.ts";

test("a value goes in exactly as it is, even when it looks like a placeholder or a replacement pattern", () => {
  const value = fc
    .array(fc.oneof(fc.constantFrom("{a}", "{b}", "$&", "$1"), fc.string()))
    .map((pieces) => pieces.join(""));
  fc.assert(fc.property(value, value, (a, b) => void expect(fillVariables("<{a}|{b}>", { a, b })).toBe(`<${a}|${b}>`)));
});

test("JSON and unknown names are left alone", () => {
  const template = 'Reply {"ok": true} to {user.name}, {missing}, {constructor}';
  expect(fillVariables(template, { "user.name": "Admin" })).toBe(
    'Reply {"ok": true} to Admin, {missing}, {constructor}',
  );
  expect(variablesIn(template)).toEqual(["user.name", "missing", "constructor"]);
});

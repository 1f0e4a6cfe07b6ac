// Nested vendor options as rows of a dotted name and a value.

import { isJsonObject, type JsonObject, tryParseJson } from "@/lib/core/json.ts";
import { refuseFields } from "../ui/refuse-fields.ts";
import { checkedPairs } from "./checked-pairs.ts";
import type { Pairs } from "./pairs-field.tsx";

const OPENS_JSON = /^\s*[[{]/;

/** Text is shown bare, unless it would then be read back as something else. */
export function rowsFromOptions(options: JsonObject = {}, prefix = ""): Pairs {
  return Object.entries(options).flatMap(([key, value]): Pairs => {
    const name = prefix + key.replaceAll(".", "\\.");
    if (isJsonObject(value) && Object.keys(value).length > 0) return rowsFromOptions(value, `${name}.`);
    const isPlain =
      typeof value === "string" &&
      !OPENS_JSON.test(value) &&
      !value.includes("\n") &&
      tryParseJson(value) === undefined;
    return [[name, isPlain ? value : JSON.stringify(value)]];
  });
}

function withValue(parent: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const object = isJsonObject(parent) ? parent : {};
  return { ...object, [key]: withValue(object[key], rest, value) };
}

export function optionsFromRows(rows: Pairs): JsonObject | undefined {
  let options: unknown;
  for (const [name, text] of rows.filter(([name]) => name.trim())) {
    const path = name
      .trim()
      .split(/(?<!\\)\./)
      .map((key) => key.replaceAll("\\.", "."));
    const value = tryParseJson(text);
    options = withValue(options, path, value === undefined ? text : value);
  }
  return options as JsonObject | undefined;
}

/** Refuses, beside the field, rows that would be lost or sent as something other than what was meant. */
export function checkOptionRows(rows: Pairs): void {
  const path = "providerOptions";
  const options = checkedPairs(path, rows);
  for (const [name, text] of Object.entries(options)) {
    if (OPENS_JSON.test(text) && tryParseJson(text) === undefined)
      refuseFields([{ path, message: `The value of "${name}" is not valid JSON.` }]);
    const inner = Object.keys(options).find((other) => other.startsWith(`${name}.`));
    if (inner) refuseFields([{ path, message: `"${inner}" is a part of "${name}". Keep one of them.` }]);
  }
}

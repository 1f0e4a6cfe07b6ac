// Nested vendor options as rows of a dotted name and a value.
import { isJsonObject, type JsonObject, tryParseJson } from "@/lib/core/json.ts";
import type { Pairs } from "../../pairs-field.tsx";

export function rowsFromOptions(options: JsonObject = {}, prefix = ""): Pairs {
  return Object.entries(options).flatMap(([key, value]): Pairs => {
    const name = prefix + key.replaceAll(".", "\\.");
    if (isJsonObject(value) && Object.keys(value).length > 0) return rowsFromOptions(value, `${name}.`);
    const isPlain = typeof value === "string" && !value.includes("\n") && tryParseJson(value) === undefined;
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

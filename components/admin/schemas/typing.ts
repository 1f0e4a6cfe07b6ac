// What is in the schema editor, which may for a while be no schema.
import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";
import { EMPTY_SCHEMA, isComplete, type Outline } from "./outline.ts";
import { parseTyped } from "./parse-typed.ts";
import { readOutline } from "./read-outline.ts";
import { writeOutline } from "./write-outline.ts";

/** `schema` is the last thing that it validly said. */
export type Typing = { schema: JsonObject; problem?: string } & (
  | { view: "fields"; outline: Outline }
  | { view: "json"; text: string }
);

export type View = Typing["view"];

export function show(schema: JsonObject, view: View): Typing {
  if (view === "json") return { schema, view, text: JSON.stringify(schema, null, 2) };
  return { schema, view, outline: readOutline(Object.keys(schema).length > 0 ? schema : EMPTY_SCHEMA) };
}

export function withOutline({ schema }: Typing, outline: Outline): Typing {
  if (isComplete(outline)) return { view: "fields", outline, schema: writeOutline(outline) as JsonObject };
  return { view: "fields", outline, schema, problem: "Mend the marked fields first." };
}

export function withText({ schema }: Typing, text: string): Typing {
  const { value, problem = "A schema is a JSON object, in { }." } = parseTyped(text);
  return isJsonObject(value) ? { view: "json", text, schema: value } : { view: "json", text, schema, problem };
}

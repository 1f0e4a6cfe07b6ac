import type { JsonObject } from "../core/json.ts";
import type { Rules } from "./dialect-rules.ts";

const MAX_NOTE_CHARACTERS = 1000;

function noteOn([keyword, value]: [string, unknown]): string {
  const note = `${keyword}: ${JSON.stringify(value)}`;
  return note.length > MAX_NOTE_CHARACTERS ? `${note.slice(0, MAX_NOTE_CHARACTERS).toWellFormed()}…` : note;
}

/** Adds to `schema` the keywords that the vendor takes, and tells the model of the others in the description. */
export function withKeywords(schema: JsonObject, { description, ...keywords }: JsonObject, rules: Rules): JsonObject {
  const isKept = ([keyword, value]: [string, unknown]): boolean => {
    const rule = rules.keeps[keyword];
    return rule === true || rule?.(value) === true;
  };
  const entries = Object.entries(keywords);
  const notes = entries.filter((entry) => !isKept(entry)).map(noteOn);
  const lines = [description, schema.description, notes.length > 0 && `(${notes.join(", ")})`].filter(Boolean);
  return {
    ...schema,
    ...Object.fromEntries(entries.filter(isKept)),
    ...(lines.length > 0 && { description: [...new Set(lines)].join("\n") }),
  };
}

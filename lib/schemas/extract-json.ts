import { tryParseJson } from "../core/json.ts";

/** The JSON in a model's text, which may wrap it in a code fence or a sentence. `undefined` when there is none. */
export function extractJson(text: string): unknown {
  const fenced = text.slice(text.indexOf("\n", text.indexOf("```")), text.lastIndexOf("```"));
  const start = text.search(/[[{]/);
  const bracketed = text.slice(start, text.lastIndexOf(text[start] === "[" ? "]" : "}") + 1);
  for (const candidate of [text, text.includes("```") ? fenced : "", start < 0 ? "" : bracketed]) {
    const value = tryParseJson(candidate);
    if (value !== undefined) return value;
  }
  return undefined;
}

import { tryParseJson } from "../core/json.ts";

/** The outermost bracketed stretches of a text. One that never closes hides all after it, so no fragment passes. */
function bracketedIn(text: string): string[] {
  const found: string[] = [];
  let [start, depth, inString] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (inString) {
      if (character === "\\") index++;
      inString = character !== '"';
    } else if (character === "{" || character === "[") {
      if (depth++ === 0) start = index;
    } else if (depth > 0 && (character === "}" || character === "]")) {
      if (--depth === 0) found.push(text.slice(start, index + 1));
    } else inString = depth > 0 && character === '"';
  }
  return found;
}

/** The part of a model's text that is JSON, which may be in a code fence or a sentence. */
export function extractJson(reply: string): string | undefined {
  // Some servers leave a model's reasoning, drafts and all, at the start of its text.
  const text = reply.replace(/^\s*<think>[\s\S]*?<\/think>/, "");
  const fenced = text.includes("```")
    ? text.slice(text.indexOf("\n", text.indexOf("```")), text.lastIndexOf("```"))
    : "";
  const longest = bracketedIn(text).reduce((best, next) => (next.length >= best.length ? next : best), "");
  return [text, fenced, longest].find((candidate) => tryParseJson(candidate) !== undefined);
}

/** An object anywhere; an array where a link or a footnote would not stand; or a string that is the whole text. */
const JSON_START = /\{\s*(?:["}]|$)|\[\s*[{"]|(?<=(?:^|[\n:])[ \t]*)\[\s*(?:[-\d[\]]|true|false|null|$)|^\s*"/;

/** Parts a model's text, which may still be growing, into the sentence before its JSON and the rest. */
export function findJson(text: string): { lead: string; json: string } {
  const found = text.search(JSON_START);
  const start = found < 0 ? text.length : found;
  return {
    lead: text
      .slice(0, start)
      .trimEnd()
      .replace(/`{3}\w*$|(?<=^|\n)`{1,2}$/, "")
      .trim(),
    json: text.slice(start).replace(/\n`{3}.*$/s, ""),
  };
}

import { fold } from "../../knowledge/terms.ts";
import type { SnippetPart } from "./shapes.ts";

const BEFORE = 30;
const LENGTH = 180;
const WHOLE = 70;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/u;

/** A word that starts with a wanted one, or the wanted characters within a run that has no spaces. */
function* matchesIn(text: string, wanted: string[]): Generator<[number, number]> {
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const folded = fold(word);
    const anywhere = UNSPACED.test(word);
    const found = wanted.find((each) => (anywhere ? folded.includes(each) : folded.startsWith(each)));
    if (!found) continue;
    const start = index + folded.indexOf(found);
    yield anywhere && folded.length === word.length ? [start, start + found.length] : [index, index + word.length];
  }
}

/** One line around the first match, with the matches in it told apart. */
export function snippetOf(source: string, query: string): SnippetPart[] {
  const text = source.replace(/\*\*|`+|^#+ /gm, "").replace(/\s+/g, " ");
  const wanted = fold(query).match(WORD) ?? [];
  const [[first] = [0]] = matchesIn(text, wanted);
  // A title, or any text as short, is shown from its start.
  const start = text.length <= WHOLE ? 0 : Math.max(0, first - BEFORE);
  const lead = start > 0 ? `…${text.slice(start, first).replace(/^\S* /, "")}` : text.slice(0, first);
  const line = `${lead}${text.slice(first, start + LENGTH)}${start + LENGTH < text.length ? "…" : ""}`.replace(
    /\p{Cs}/gu,
    "",
  );
  const parts: SnippetPart[] = [];
  let done = 0;
  for (const [from, to] of matchesIn(line, wanted)) {
    parts.push({ text: line.slice(done, from), match: false }, { text: line.slice(from, to), match: true });
    done = to;
  }
  return [...parts, { text: line.slice(done), match: false }].filter((part) => part.text);
}

// The demo understands nothing: it counts the words that a request shares with a description.

const FILLER = new Set(
  "the and for are was were has have had been can you your our all any one its with that this what which where when who how does did there about please give gives".split(
    " ",
  ),
);

/** A record's number, such as ABC-123. */
export const RECORD_ID = /\b[a-z]{2,10}-\d+\b/gi;

export function wordsOf(text: string): string[] {
  const words = text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
  return [...new Set(words)].filter((word) => !FILLER.has(word));
}

/** How many of the request's words are in the description, give or take an ending. */
export function overlap(request: string, description: string): number {
  const known = wordsOf(description);
  return wordsOf(request).filter((word) => known.some((other) => other.startsWith(word) || word.startsWith(other)))
    .length;
}

/** The first of those with the highest score, if that is above zero. */
export function best<Item>(items: readonly Item[], score: (item: Item) => number): Item | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(1, ...scores))];
}

const LONGEST_REQUEST = 2000;

/** The separate things that a request asks. An "and" before a record's number only continues a list. */
export function partsOf(request: string): string[] {
  return request
    .slice(0, LONGEST_REQUEST)
    .split(/(?<=[.?!;])\s|\n|,? and (?![a-z]{2,10}-\d)/i)
    .map((part) => part.trim())
    .filter(Boolean);
}

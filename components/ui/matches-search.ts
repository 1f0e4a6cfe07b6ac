/** Whether each word of the search is in one of the texts, in any order and case. */
export function matchesSearch(search: string, texts: (string | undefined)[]): boolean {
  const all = texts.join(" ").toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}

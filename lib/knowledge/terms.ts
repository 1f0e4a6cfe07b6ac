// Prepares text for PostgreSQL's text search, which then stems the words and drops the commonest.

/** Accents and vowel points, which people leave out. The marks of other scripts are letters in their own right. */
const OPTIONAL_MARKS = /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}])\p{M}+/gu;
const UNMARKED: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ё: "е" };
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]+/gu;
/** A hyphen at the end of a line may have cut one word or joined two, so both readings are kept. */
const BROKEN_WORD = /[-\u2010\u00ad]\n(?<=(\p{L}{2,40}).\n)(\p{Ll}{2,40})/gu;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]{0,79}/gu;

export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(OPTIONAL_MARKS, "")
    .normalize("NFC")
    .replace(/[ßæœøłđıё]/g, (letter) => UNMARKED[letter] ?? letter);
}

/** Scripts without spaces are matched by their characters and by pairs of them, which needs no dictionary. */
function pairsOf(run: string): string {
  const characters = [...run];
  const pieces = characters.flatMap((character, index) => [
    ...(characters.length === 1 || /\p{sc=Han}/u.test(character) ? [character] : []),
    ...(index > 0 ? [characters[index - 1] + character] : []),
  ]);
  // As code points, since the server's locale decides which characters its own parser takes for letters.
  return ` ${pieces.map((piece) => [...piece].map((each) => `x${each.codePointAt(0)?.toString(36)}`).join("")).join(" ")} `;
}

/** Folded words with single spaces between them. No punctuation is left to be read as an operator or an address. */
export function searchableText(text: string): string {
  const words = fold(text).replace(BROKEN_WORD, " $2 $1$2").match(WORD) ?? [];
  return words.join(" ").replace(UNSPACED, pairsOf);
}

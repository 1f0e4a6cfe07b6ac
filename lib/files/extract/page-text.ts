/** A piece of a line, as PDF.js gives it. Its own letters are already in reading order. */
export interface Piece {
  str: string;
  dir: string;
  transform: number[];
  hasEOL: boolean;
}

/** The joined shapes of Arabic and Hebrew letters, which fonts use and nobody types. */
const PRESENTATION_FORMS = /[\uFB1D-\uFDFF\uFE70-\uFEFC]+/g;
/** Words and numbers, and apart from them each sign before and after, which goes with the line's direction. */
const WORDS_OR_SIGN = /[\p{L}\p{N}](?:.*[\p{L}\p{N}])?[\p{M}%]*(?:(?<=\([^()]*)\))?|./gsu;
/** A font draws a right-to-left line's opening bracket with the shape of a closing one. */
const MIRRORED_BRACKETS = /(?<!\S)\)(\S[^()\n]*)\(/g;

const isRtl = ({ dir }: Piece): boolean => dir === "rtl";
const isLtr = (piece: Piece): boolean => !isRtl(piece) && /[\p{L}\p{N}]/u.test(piece.str);
const letters = (pieces: Piece[]): number =>
  pieces.reduce((sum, { str }) => sum + str.replace(/\P{L}/gu, "").length, 0);
const goesRight = (pieces: Piece[]): boolean => (pieces[0]?.transform[4] ?? 0) <= (pieces.at(-1)?.transform[4] ?? 0);

/** Reverses each stretch that starts and ends with such a piece, and has none that `ends` it in between. */
function reverseStretches(line: Piece[], belongs: (piece: Piece) => boolean, ends: (piece: Piece) => boolean): Piece[] {
  const marks = line.map((piece) => (belongs(piece) ? "x" : ends(piece) ? "|" : " ")).join("");
  const result = [...line];
  for (const { index, 0: stretch } of marks.matchAll(/x(?: *x)*/g))
    result.splice(index, stretch.length, ...line.slice(index, index + stretch.length).reverse());
  return result;
}

/** Browsers, among others, draw a line from the left also where it is read from the right. */
function inReadingOrder(line: Piece[]): Piece[] {
  const rtl = line.filter(isRtl);
  if (rtl.length === 0 || !goesRight(rtl) || !goesRight(line.filter(({ str }) => str.trim()))) return line;
  if (letters(rtl) < letters(line.filter(isLtr))) return reverseStretches(line, isRtl, isLtr);
  const parts = line.flatMap((piece) =>
    isRtl(piece) ? piece : (piece.str.match(WORDS_OR_SIGN) ?? []).map((str) => ({ ...piece, str })),
  );
  return reverseStretches(parts.reverse(), isLtr, isRtl);
}

function lineText(line: Piece[]): string {
  const text = inReadingOrder(line).reduce((sum, { str }) => sum + str, "");
  return line.some(isRtl) ? text.replace(MIRRORED_BRACKETS, "($1)") : text;
}

export function pageText(pieces: Piece[]): string {
  const lines: Piece[][] = [[]];
  for (const piece of pieces) {
    lines.at(-1)?.push(piece);
    if (piece.hasEOL) lines.push([]);
  }
  return lines
    .map(lineText)
    .join("\n")
    .replace(PRESENTATION_FORMS, (forms) => forms.normalize("NFKC"));
}

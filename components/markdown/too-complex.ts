const MAX_LENGTH = 200_000;
const MAX_LINES = 10_000;
const MAX_MARKERS = 15_000;
const MAX_PARAGRAPH_LENGTH = 30_000;
const MAX_OPENERS_IN_PARAGRAPH = 1500;
const DEEP_NESTING = /^(?:[ \t]*(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])){41}|^[ \t]{160,}[-+*\d]/m;
const FENCED_CODE = /^(`{3,})[^`\n]*\n[\s\S]*?(?:^ {0,3}\1|(?![\s\S]))/gm;
const PARAGRAPH_BREAK = /\n(?=\s*?\n|[-*+] |\d+\. |\|)/;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** The parser's time grows with the square of nesting and of unmatched markers, and it runs on the page's thread. */
export function tooComplex(text: string): boolean {
  if (text.length > MAX_LENGTH || count(text, /\n/g) > MAX_LINES) return true;
  const prose = text.replace(FENCED_CODE, "");
  if (DEEP_NESTING.test(prose) || count(prose, /[*_~[\]|>\n]/g) > MAX_MARKERS) return true;
  return prose
    .split(PARAGRAPH_BREAK)
    .some((part) => part.length > MAX_PARAGRAPH_LENGTH || count(part, /[*_~[\]<`$\\&]/g) > MAX_OPENERS_IN_PARAGRAPH);
}

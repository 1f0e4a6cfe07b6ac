import type { Effects, State, TokenizeContext } from "micromark-util-types";
import { delimiterReader, isLineEnd, MATH_CLOSERS, toChar } from "./math-delimiters.ts";

/** Escaped brackets (`\[1\]`, `\[citation needed\]`) and price bands (`$$ or $$$`) only look like maths. */
function isProse(opener: string, tex: string): boolean {
  if (opener === "\\(") return tex.trim() === "";
  if (opener === "\\[") return /^[\d\s,]*$|^[\p{L}\s]{4,}$/u.test(tex);
  return /^[\s,/]*$|^\$/.test(tex) || (!/[\\^_={]/.test(tex) && /(^|\s)\p{L}{2,}[,.:]?\s/u.test(tex));
}

export function tokenizeMathText(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
  const read = delimiterReader();
  let source = "";
  let opener = "";
  let inData = false;
  const next: State = (code) => {
    // A backtick starts code, which binds more tightly.
    if (code === null || code === 96) return nok(code);
    if (inData && isLineEnd(code)) effects.exit("mathData");
    if (!inData || isLineEnd(code)) effects.enter(isLineEnd(code) ? "lineEnding" : "mathData");
    inData = !isLineEnd(code);
    source += toChar(code);
    const pair = read(code);
    if (source.length === 2) opener = source;
    if (opener && !MATH_CLOSERS[opener]) return nok(code);
    // Giving up at the next opener keeps a text full of them from being read once for each.
    if (source.length > 2 && (pair === "\\(" || pair === "\\[")) return nok(code);
    const closes = source.length > 3 && pair === MATH_CLOSERS[opener];
    if (closes && isProse(opener, source.slice(2, -2))) return nok(code);
    effects.consume(code);
    if (!inData) effects.exit("lineEnding");
    if (!closes) return next;
    effects.exit("mathData");
    effects.exit("mathText");
    return ok;
  };
  return (code) => {
    if (code === 36 && this.previous === 36) return nok(code);
    effects.enter("mathText");
    return next(code);
  };
}

import type { Effects, State, TokenizeContext } from "micromark-util-types";
import { delimiterReader, isLineEnd, MATH_CLOSERS, toChar } from "./math-delimiters.ts";

/** A formula of several lines, whose `=`, `-` and `+` lines would otherwise be taken for headings and lists. */
export function tokenizeMathBlock(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
  const read = delimiterReader();
  let first = "";

  const opening: State = (code) => {
    const closer = MATH_CLOSERS[first.slice(0, 2)];
    if (code === null || isLineEnd(code)) {
      const rest = first.slice(2);
      if (!closer || (rest.trim() !== "" && !/\\[a-z]|[=^]/i.test(rest))) return nok(code);
      effects.exit("mathData");
      return this.interrupt ? ok(code) : lineEnd(code);
    }
    const pair = read(code);
    if (code === 96 || (first.length > 1 && (!closer || pair === closer))) return nok(code);
    first += toChar(code);
    effects.consume(code);
    return opening;
  };

  const tokenizeNextLine = (effects: Effects, ok: State, nok: State): State => {
    const lineStart: State = (code) => (this.parser.lazy[this.now().line] ? nok(code) : ok(code));
    return (code) => {
      effects.enter("lineEnding");
      effects.consume(code);
      effects.exit("lineEnding");
      return lineStart;
    };
  };
  const lineEnd: State = (code) => {
    if (code === null) return unclosed(code);
    read(code);
    return effects.attempt({ tokenize: tokenizeNextLine, partial: true }, lineStart, unclosed)(code);
  };
  const lineStart: State = (code) => {
    if (code === null || isLineEnd(code)) return lineEnd(code);
    effects.enter("mathData");
    return line(code);
  };
  const line: State = (code) => {
    if (code === null || isLineEnd(code)) {
      effects.exit("mathData");
      return lineEnd(code);
    }
    effects.consume(code);
    if (read(code) !== MATH_CLOSERS[first.slice(0, 2)]) return line;
    effects.exit("mathData");
    effects.exit("mathBlock");
    return closed;
  };
  const unclosed: State = (code) => {
    effects.exit("mathBlock");
    return ok(code);
  };

  // Words after the closing delimiter become a paragraph.
  const closed: State = (code) => {
    if (code === null || isLineEnd(code)) return ok(code);
    if (toChar(code) === " ") {
      effects.enter("whitespace");
      effects.consume(code);
      effects.exit("whitespace");
      return closed;
    }
    effects.enter("paragraph");
    effects.enter("chunkText", { contentType: "text" });
    return words(code);
  };
  const words: State = (code) => {
    if (code !== null && !isLineEnd(code)) {
      effects.consume(code);
      return words;
    }
    effects.exit("chunkText");
    effects.exit("paragraph");
    return ok(code);
  };

  return (code) => {
    effects.enter("mathBlock");
    effects.enter("mathData");
    return opening(code);
  };
}

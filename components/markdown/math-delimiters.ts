import type { Code } from "micromark-util-types";

declare module "micromark-util-types" {
  interface TokenTypeMap {
    mathText: "mathText";
    mathBlock: "mathBlock";
    mathData: "mathData";
  }
}

export const MATH_CLOSERS: Record<string, string> = { $$: "$$", "\\(": "\\)", "\\[": "\\]" };

/** micromark gives line endings and tabs negative codes. */
export const isLineEnd = (code: Code): boolean => code !== null && code < -2;
export const toChar = (code: number): string => (code > 0 ? String.fromCharCode(code) : isLineEnd(code) ? "\n" : " ");

/** The `\\[2pt]` and `\$` of TeX are not delimiters, so a backslash is read together with what follows it. */
export function delimiterReader(): (code: number) => string {
  let previous = "";
  return (code) => {
    const pair = previous + toChar(code);
    previous = previous === "\\" || pair === "$$" ? "" : toChar(code);
    return pair;
  };
}

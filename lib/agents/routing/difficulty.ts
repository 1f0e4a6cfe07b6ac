import { estimateTokens } from "../../core/usage.ts";
import type { Effort } from "../../providers/provider.ts";

const LONG_TOKENS = 400;
const MANY = 3;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** They go by a message's form, so that they hold in any language. */
const SIGNS: Record<string, (text: string) => boolean> = {
  "a long message": (text) => estimateTokens(text) >= LONG_TOKENS,
  code: (text) => text.includes("```") || count(text, /[;{}]$/gm) >= MANY,
  formulas: (text) => count(text, /[=^≤≥≠∑∫√∀∃]|\\(?:frac|sum|int)/g) >= MANY,
  "several parts": (text) =>
    count(text, /^[ \t]*(?:[-*•] |\p{Nd}{1,2}[.)、．])/gmu) >= MANY || count(text, /[?？؟]+/g) >= MANY,
};

/** What makes a task hard, in words. Empty for one that is not: a single sign is not enough. */
export function signsOfDifficulty(message: string, thinking: Effort | undefined): string[] {
  if (thinking === "high") return ["the agent is set to think hard"];
  const signs = Object.keys(SIGNS).filter((name) => SIGNS[name]?.(message));
  return signs.length >= 2 ? signs : [];
}

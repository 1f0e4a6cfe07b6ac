import { searchableText } from "../knowledge/terms.ts";
import type { Fact } from "./shapes.ts";

const FACTS_IN_CONTEXT = 20;

/** Words are compared by their beginnings: a rough stemmer that needs no language. */
const STEM_LENGTH = 5;
const MESSAGE_LENGTH = 4000;

function stemsOf(text: string): Set<string> {
  const words = searchableText(text).split(" ").filter(Boolean);
  // A word with a digit, such as a code or the stand-in for CJK characters, counts only when whole.
  const isExact = (word: string): boolean => /\d|^x/.test(word);
  return new Set(words.map((word) => (isExact(word) ? word : word.replace(/(?<=...)s$/, "").slice(0, STEM_LENGTH))));
}

/**
 * The facts that share the rarest words with the message, and then the newest. `facts` come oldest first and stay
 * in that order, so that the same choice gives the same prompt, which vendors cache.
 */
export function chooseFacts(facts: Fact[], message: string): Fact[] {
  if (facts.length <= FACTS_IN_CONTEXT) return facts;
  const asked = stemsOf(message.slice(0, MESSAGE_LENGTH));
  const shared = facts.map(({ text }) => [...stemsOf(text)].filter((stem) => asked.has(stem)));
  const counts = new Map<string, number>();
  for (const stem of shared.flat()) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  const rarity = (stem: string): number => Math.log(facts.length / (counts.get(stem) ?? 1));
  const best = shared
    .map((stems, index) => ({ index, score: stems.reduce((sum, stem) => sum + rarity(stem), 0) }))
    .sort((a, b) => b.score - a.score || b.index - a.index)
    .slice(0, FACTS_IN_CONTEXT);
  return facts.filter((_, place) => best.some(({ index }) => index === place));
}

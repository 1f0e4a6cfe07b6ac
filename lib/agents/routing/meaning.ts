// Scores a message against agents by what an embedding model makes of their texts.

import type { Scale } from "./router.ts";
import type { Candidate, Profile } from "./score.ts";

/** Unlike the scale for words, this one has not been fitted to any data. */
export const MEANING_SCALE: Scale = { min: 0.3, sure: 0.45 };

/**
 * Messages on no subject in particular, which are the fallback agent's examples. They also show how alike a model
 * finds unrelated texts, which is near 0 for some models and 0.7 for others.
 */
export const GENERAL_MESSAGES = [
  "Hello, how are you today?",
  "Thanks, that was helpful.",
  "Tell me a joke.",
  "Write a short poem about autumn.",
  "Make this paragraph sound more polite.",
  "Translate this sentence into Spanish.",
  "Summarise the following text.",
  "Which river is the longest in Africa?",
  "Who painted the ceiling of the Sistine Chapel?",
  "Explain how vaccines work.",
  "What is 17 percent of 240?",
  "What time is it in Tokyo?",
  "Will it rain tomorrow?",
  "Why does my Python script throw a type error?",
  "My laptop won't connect to the network.",
  "Give me ideas for a weekend trip.",
  "What can I cook with rice and eggs?",
  "How do I get better at running?",
  "Recommend a good film.",
  "Help me plan my week.",
];

export function textsOf({ name, role, description, examples = [] }: Profile): string[] {
  return [[name, role, description].filter(Boolean).join(". "), ...examples].filter((text) => text.trim());
}

function cosine(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [product, squaresOfA, squaresOfB] = [0, 0, 0];
  for (let index = 0; index < a.length; index++) {
    const [x = 0, y = 0] = [a[index], b[index]];
    product += x * y;
    squaresOfA += x * x;
    squaresOfB += y * y;
  }
  return product / (Math.sqrt(squaresOfA * squaresOfB) || 1);
}

/** An agent's score is that of its closest text, from 0 for one as far as an unrelated message to 1 for the same. */
export function scoreByMeaning(
  message: ArrayLike<number>,
  profiles: readonly Profile[],
  fallback: string,
  vectorOf: (text: string) => ArrayLike<number>,
): Candidate[] {
  const likeness = (text: string): number => cosine(message, vectorOf(text));
  const general = GENERAL_MESSAGES.map(likeness).sort((a, b) => a - b);
  const unrelated = general[general.length >> 1] ?? 0;
  return profiles.map((profile) => {
    const closest = Math.max(
      unrelated,
      ...textsOf(profile).map(likeness),
      ...(profile.key === fallback ? general : []),
    );
    const score = (closest - unrelated) / (1 - unrelated || 1);
    return { agent: profile.key, name: profile.name, score: Number(score.toFixed(4)), words: [] };
  });
}

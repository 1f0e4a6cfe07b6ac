import type { Routing } from "../../core/run.ts";
import { wordsOf } from "./clues.ts";
import { type Candidate, createScorer, type Profile } from "./score.ts";

export interface Route extends Pick<Routing, "method" | "reason"> {
  agent: string;
  /** False when a second opinion would be worth its price. */
  sure: boolean;
  /** Every agent, the best first. */
  candidates: Candidate[];
}

/** `current` is the key of the agent that gave the conversation's last answer. */
export type Router = (message: string, current?: string | null) => Route;

/** Below this an agent does not match. */
export const MIN_SCORE = 0.059;
/** A match is sure at this multiple of the minimum, when it also leads the next by `SURE_LEAD` times. */
const SURE_MULTIPLE = 2;
const SURE_LEAD = 1.25;
const FOLLOW_UP_WORDS = 6;
/** A long message says what it wants at its start or its end. Between them is mostly pasted material. */
const END_LENGTH = 300;

function endsOf(message: string): string[] {
  const text = message.trim();
  const [head, tail] = [text.slice(0, END_LENGTH), text.slice(-END_LENGTH)];
  return [...new Set([head, tail, head.split("\n")[0] ?? "", tail.split("\n").at(-1) ?? ""])];
}

function byScoreThenName(a: Candidate, b: Candidate): number {
  return b.score - a.score || a.name.localeCompare(b.name, "en") || a.agent.localeCompare(b.agent, "en");
}

/** Chooses among agents with no model call. `fallback` is the key of the one that takes what nobody matches. */
export function routerOf(profiles: readonly Profile[], fallback: string): Router {
  const score = createScorer(profiles);
  const hasChoice = profiles.some(({ key }) => key !== fallback);

  return (message, current) => {
    const scored = endsOf(message).flatMap(score).sort(byScoreThenName);
    const seen = new Set<string>();
    const candidates = scored.filter(({ agent }) => !seen.has(agent) && seen.add(agent));
    const [best, next] = candidates;
    const isClear =
      best !== undefined && best.score >= Math.max(MIN_SCORE * SURE_MULTIPLE, (next?.score ?? 0) * SURE_LEAD);
    const isShort = message.length <= END_LENGTH && wordsOf(message).length <= FOLLOW_UP_WORDS;

    if (current && seen.has(current) && isShort && !isClear) {
      const reason = "A short follow-up stays with the same agent.";
      return { agent: current, method: "follow_up", reason, sure: true, candidates };
    }
    if (!best || best.score < MIN_SCORE) {
      return { agent: fallback, method: "default", reason: "No specialist matched.", sure: !hasChoice, candidates };
    }
    const reason = `Matched ${best.words.map((word) => `“${word}”`).join(", ")}.`;
    return { agent: best.agent, method: "match", reason, sure: isClear || !hasChoice, candidates };
  };
}

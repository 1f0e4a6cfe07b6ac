import type { Routing } from "../../core/run.ts";
import { wordsOf } from "./clues.ts";
import { type Candidate, createScorer, type Profile, type Scored } from "./score.ts";

export interface Route extends Pick<Routing, "method" | "reason"> {
  agent: string;
  /** False when a second opinion would be worth its price. */
  sure: boolean;
  /** The score that a match needs. */
  minScore: number;
  /** Every agent, the best first. */
  candidates: Candidate[];
}

/** `current` is the key of the agent that gave the conversation's last answer. */
export type Router = (message: string, current?: string | null) => Route;

/** How a way of scoring is read. */
export interface Scale {
  /** Below this an agent does not match. */
  min: number;
  /** A match is sure from this score, when it also leads the next by `SURE_LEAD` times. */
  sure: number;
}

const WORD_SCALE: Scale = { min: 0.056, sure: 0.118 };
const SURE_LEAD = 1.25;
/** A message this short, unless it is a sure match, stays with the agent that answered last. */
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

/** Chooses an agent from scores, of which each agent may have several. `fallback` takes what nobody matches. */
export function decideRoute(
  scored: readonly Scored[],
  scale: Scale,
  { message, current, fallback }: { message: string; current?: string | null; fallback: string },
): Route {
  const seen = new Set<string>();
  const ranked = scored.toSorted(byScoreThenName).filter(({ agent }) => !seen.has(agent) && seen.add(agent));
  const candidates = ranked.map(({ isThin, ...candidate }) => candidate);
  const scores = { candidates, minScore: scale.min };
  const hasChoice = candidates.some(({ agent }) => agent !== fallback);
  const [best, next] = ranked;
  const isClear = best !== undefined && best.score >= Math.max(scale.sure, (next?.score ?? 0) * SURE_LEAD);
  const isShort = message.length <= END_LENGTH && wordsOf(message).length <= FOLLOW_UP_WORDS;

  if (current && seen.has(current) && isShort && !isClear) {
    const reason = "A short follow-up stays with the same agent.";
    return { agent: current, method: "follow_up", reason, sure: true, ...scores };
  }
  if (!best || best.score < scale.min)
    return { agent: fallback, method: "default", reason: "No specialist matched.", sure: !hasChoice, ...scores };
  const words = best.words.map((word) => `“${word}”`).join(", ");
  const reason = words ? `Matched ${words}.` : "The message is like those that it answers.";
  return { agent: best.agent, method: "match", reason, sure: (isClear && !best.isThin) || !hasChoice, ...scores };
}

/** Chooses among agents by their words, with no model call. */
export function routerOf(profiles: readonly Profile[], fallback: string): Router {
  const score = createScorer(profiles);
  return (message, current) => decideRoute(endsOf(message).flatMap(score), WORD_SCALE, { message, current, fallback });
}

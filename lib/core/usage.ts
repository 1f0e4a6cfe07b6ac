import type { Part } from "./messages.ts";

/** `inputTokens` includes cached and cache-write tokens; `outputTokens` includes reasoning. */
export interface Usage {
  inputTokens: number;
  outputTokens: number;
  reasoningTokens: number;
  cachedTokens: number;
  cacheWriteTokens: number;
}

/** What a vendor bills besides the five token counts. */
export interface Extras {
  /** The part of `cacheWriteTokens` that is kept for an hour, at a higher rate. */
  longCacheWriteTokens?: number;
  /** Uses of the vendor's own tools, in the unit that it charges for. */
  webSearches?: number;
  codeExecutions?: number;
  /** What the vendor says that the call cost, in dollars. It is booked in place of what the price gives. */
  chargedUsd?: string;
}

export const NO_USAGE: Readonly<Usage> = Object.freeze({
  inputTokens: 0,
  outputTokens: 0,
  reasoningTokens: 0,
  cachedTokens: 0,
  cacheWriteTokens: 0,
});

export function sumUsage(usages: readonly Usage[]): Usage {
  const total = { ...NO_USAGE };
  for (const usage of usages) {
    for (const field of Object.keys(total) as (keyof Usage)[]) total[field] += usage[field];
  }
  return total;
}

/** A server that estimates its counts, as by dividing a length by four, may report a fraction. Only whole ones have a price. */
export function roundedUp<Counts extends Usage | Extras>(counts: Counts): Counts {
  const entries = Object.entries(counts).map(([name, count]) => [
    name,
    typeof count === "number" ? Math.ceil(count) : count,
  ]);
  return Object.fromEntries(entries);
}

export function totalTokens({ inputTokens, outputTokens }: Usage): number {
  return inputTokens + outputTokens;
}

/** A rough count for when the vendor gives none: four bytes of UTF-8 to a token. */
export function estimateTokens(text: string): number {
  return Math.ceil(new TextEncoder().encode(text).length / 4);
}

/** About what vendors charge for a full-size image, or for a page of a PDF. */
export const PICTURE_TOKENS = 1600;
const PDF_CHARACTERS_PER_PAGE = 100_000;

export function estimatePdf(base64Length: number): number {
  return PICTURE_TOKENS * Math.ceil(base64Length / PDF_CHARACTERS_PER_PAGE);
}

export function estimatePart(part: Part): number {
  if (part.type === "text") return estimateTokens(part.text);
  return part.mediaType === "application/pdf" ? estimatePdf(part.data.length) : PICTURE_TOKENS;
}

import { pause } from "../core/abort.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { Nano } from "../core/money.ts";
import { costOf } from "../core/price.ts";
import { estimateTokens, NO_USAGE, type Usage } from "../core/usage.ts";
import type { Model } from "../providers/provider.ts";
import { byteLength, type Quote } from "./quote.ts";
import { retryDelay } from "./retry.ts";
import { DEFAULT_MAX_RETRIES } from "./task.ts";

/** Within every vendor's limit for one request. */
export const MAX_TEXTS_PER_CALL = 96;
const DEFAULT_TIMEOUT_MS = 120_000;

export interface Embedded {
  vectors: number[][];
  usage: Usage;
  cost: Nano | null;
  estimated: boolean;
}

export function embeddingQuote(model: Model, texts: string[]): Quote {
  return { model, inputTokens: byteLength(texts), outputTokens: 0, toolUses: 0 };
}

function billOf({ price }: Model, inputTokens: number, estimated: boolean): Omit<Embedded, "vectors"> {
  const usage = { ...NO_USAGE, inputTokens };
  return { usage, cost: costOf(price, usage), estimated };
}

/** For a call whose vendor gave no count. */
export function estimateEmbedding(model: Model, texts: string[]): Omit<Embedded, "vectors"> {
  return billOf(model, estimateTokens(texts.join("")), true);
}

/** One priced embedding call, with retries. */
export async function embed(model: Model, texts: string[], stop?: AbortSignal): Promise<Embedded> {
  if (!model.capabilities.embeddings || !model.provider.embed) {
    throw new SwitchboardError("unsupported_input", `The model "${model.key}" does not make embeddings.`);
  }
  for (let retry = 0; ; retry++) {
    const timeout = AbortSignal.timeout(model.timeoutMs ?? DEFAULT_TIMEOUT_MS);
    const signal = stop ? AbortSignal.any([stop, timeout]) : timeout;
    try {
      const { vectors, inputTokens } = await model.provider.embed({
        model: model.name,
        texts: texts.map((text) => text.toWellFormed()),
        signal,
      });
      return {
        vectors,
        ...(inputTokens === undefined ? estimateEmbedding(model, texts) : billOf(model, inputTokens, false)),
      };
    } catch (error) {
      const delay = retry < DEFAULT_MAX_RETRIES && !stop?.aborted ? retryDelay(error, retry) : undefined;
      if (delay === undefined) throw error;
      await pause(delay, stop);
    }
  }
}

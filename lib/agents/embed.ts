import { abortsAfter, pause } from "../core/abort.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { Nano } from "../core/money.ts";
import { sumCosts } from "../core/money.ts";
import { costOf } from "../core/price.ts";
import { estimateTokens, NO_USAGE, roundedUp, sumUsage, type Usage } from "../core/usage.ts";
import type { Lesson } from "../providers/lessons.ts";
import type { Model } from "../providers/provider.ts";
import { isProviderError } from "../providers/provider-error.ts";
import { refusalsIn } from "../providers/refusals/read-refusal.ts";
import type { Payer } from "./paid-call.ts";
import { openPaidCall } from "./paid-call.ts";
import { byteLength, type Quote } from "./quote.ts";
import { retryDelay } from "./retry.ts";
import { DEFAULT_MAX_RETRIES } from "./task.ts";

/** Within every vendor's limit for one request. */
export const MAX_TEXTS_PER_CALL = 96;
const DEFAULT_TIMEOUT_MS = 120_000;

/** What one request for embeddings cost. */
export interface EmbeddingBill {
  callId: string;
  usage: Usage;
  cost: Nano | null;
  chargedUsd?: string;
  estimated: boolean;
  startedAt: string;
  /** It gave its vectors. A request that timed out or was stopped is billed too. */
  isWhole: boolean;
}

export interface Bookkeeper {
  payer: Payer;
  book(bill: EmbeddingBill): Promise<void>;
}

export interface Embedded {
  vectors: number[][];
  /** Of every try that was billed. */
  usage: Usage;
  cost: Nano | null;
}

/** One request. Its failure is a value, so that it is not mistaken for the payer's or the ledger's. */
async function embedOnce(
  model: Model,
  texts: string[],
  { payer, book }: Bookkeeper,
  stop: AbortSignal,
): Promise<{ vectors: number[][] } | { error: unknown }> {
  const estimatedInputTokens = estimateTokens(texts.join(""));
  const quote = (): Quote => ({
    model,
    inputTokens: byteLength(texts),
    outputTokens: 0,
    usualOutputTokens: 0,
    toolUses: 0,
  });
  const call = await openPaidCall(payer, model, { estimatedInputTokens, maxTokens: 0, quote }, stop);
  const startedAt = new Date().toISOString();
  const bill = (counted: number | undefined, isWhole: boolean, chargedUsd?: string): Promise<void> => {
    const usage = roundedUp({ ...NO_USAGE, inputTokens: counted ?? estimatedInputTokens });
    const estimated = counted === undefined && chargedUsd === undefined;
    const cost = costOf(model.price, usage, { chargedUsd });
    return book({ callId: call.callId, usage, cost, chargedUsd, estimated, startedAt, isWhole });
  };

  const signal = AbortSignal.any([stop, abortsAfter(model.timeoutMs ?? DEFAULT_TIMEOUT_MS)]);
  const request = { model: model.name, texts: texts.map((text) => text.toWellFormed()), signal };
  const made = await call.embed(request).catch((error: unknown) => ({ error }));
  if ("vectors" in made) await bill(made.inputTokens, true, made.chargedUsd);
  // The vendor may well have done the work that we stopped waiting for.
  else if (signal.aborted || (isProviderError(made.error) && made.error.billed)) await bill(undefined, false);
  else await call.free();
  return made;
}

/** A smaller batch to try, if the error may be about this one's size. */
function smallerBatch(error: unknown, size: number): (Lesson & { value: number }) | undefined {
  const refusal = refusalsIn(error).find(({ remedy }) => remedy.kind === "shrink_batch");
  if (!refusal || size === 1) return undefined;
  const { number = size, evidence } = refusal;
  return { topic: "embeddingBatch", value: number < size ? number : Math.ceil(size / 2), evidence };
}

/** Embeds texts in batches that the server takes, with retries. Each try is a paid call of its own. */
export async function embed(
  model: Model,
  texts: string[],
  bookkeeper: Bookkeeper,
  stop: AbortSignal = new AbortController().signal,
): Promise<Embedded> {
  if (!model.capabilities.embeddings || !model.provider.embed) {
    throw new SwitchboardError("unsupported_input", `The model "${model.key}" does not make embeddings.`);
  }
  const bills: EmbeddingBill[] = [];
  const book = (bill: EmbeddingBill): Promise<void> => {
    bills.push(bill);
    return bookkeeper.book(bill);
  };
  const vectors: number[][] = [];
  let lesson: ReturnType<typeof smallerBatch>;
  for (let start = 0, retry = 0; start < texts.length; ) {
    const batch = texts.slice(start, start + (lesson?.value ?? model.lessons?.embeddingBatch ?? texts.length));
    const made = await embedOnce(model, batch, { ...bookkeeper, book }, stop);
    if ("vectors" in made) {
      vectors.push(...made.vectors);
      start += batch.length;
      retry = 0;
      continue;
    }
    const smaller = smallerBatch(made.error, batch.length);
    const delay = smaller ? 0 : retry < DEFAULT_MAX_RETRIES ? retryDelay(made.error, retry++) : undefined;
    if (delay === undefined || stop.aborted) throw made.error;
    lesson = smaller ?? lesson;
    await pause(delay, stop);
  }
  // Only now is it known that the batch was at fault, and not one text that is too long by itself.
  if (lesson) await model.remember?.([lesson]);
  return { vectors, usage: sumUsage(bills.map((bill) => bill.usage)), cost: sumCosts(bills.map((bill) => bill.cost)) };
}

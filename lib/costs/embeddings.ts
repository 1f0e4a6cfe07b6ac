import { randomUUID } from "node:crypto";
import type { Actor } from "../access/actor.ts";
import { embed, embeddingQuote } from "../agents/embed.ts";
import { loadCatalog } from "../catalog/catalog.ts";
import { resolveModel } from "../catalog/resolve.ts";
import { formatUsd } from "../core/money.ts";
import { EMBEDDING_PURPOSE } from "../core/purposes.ts";
import type { Usage } from "../core/usage.ts";
import { db } from "../db/runtime.ts";
import { raiseAlerts } from "./alerts.ts";
import { releaseHolds } from "./holds.ts";
import { bookCall } from "./ledger.ts";
import { limitsFor } from "./limits.ts";
import { reserve } from "./reserve.ts";

/** Longer than an embedding call can take, with its retries. */
const HOLD_MS = 10 * 60 * 1000;

/** Embeds texts outside any run, for a user within their budgets, and books the call. */
export async function embedFor(
  user: Actor,
  modelKey: string,
  texts: string[],
  signal: AbortSignal = new AbortController().signal,
): Promise<{ vectors: number[][]; usage: Usage; costUsd: string | null }> {
  const catalog = await loadCatalog();
  const model = resolveModel(catalog, modelKey);
  const id = randomUUID();
  const quote = embeddingQuote(model, texts);
  const spender = { user, agentKey: null };
  await reserve(catalog, { id, quote, spender, expiresAfterMs: HOLD_MS }, signal);
  const { vectors, ...billed } = await embed(model, texts).catch(async (error: unknown) => {
    await releaseHolds(db(), { id });
    throw error;
  });
  await db().$transaction(async (tx) => {
    await releaseHolds(tx, { id });
    const booking = { purpose: EMBEDDING_PURPOSE, userId: user.id, groups: user.groups, agentKey: null };
    await bookCall(tx, booking, {
      ...billed,
      provider: model.providerKey,
      model: model.key,
      price: model.price,
      extras: {},
    });
    await raiseAlerts(tx, catalog, limitsFor(catalog, spender));
  });
  return { vectors, usage: billed.usage, costUsd: formatUsd(billed.cost) };
}

import { embed } from "../agents/embed.ts";
import type { Actor } from "../auth/actor.ts";
import { loadCatalog } from "../catalog/catalog.ts";
import { resolveModel } from "../catalog/resolve.ts";
import { formatUsd } from "../core/money.ts";
import type { Usage } from "../core/usage.ts";
import { db } from "../db/runtime.ts";
import { bookCall } from "./ledger.ts";

/** Embeds texts for a user, and books the call. */
export async function embedFor(
  user: Actor,
  modelKey: string,
  texts: string[],
): Promise<{ vectors: number[][]; usage: Usage; costUsd: string | null }> {
  const model = resolveModel(await loadCatalog(), modelKey);
  const { vectors, ...billed } = await embed(model, texts);
  const booking = { purpose: "embedding", userId: user.id, groups: user.groups, agentKey: null };
  await bookCall(db(), booking, {
    ...billed,
    provider: model.providerKey,
    model: model.key,
    price: model.price,
    extras: {},
  });
  return { vectors, usage: billed.usage, costUsd: formatUsd(billed.cost) };
}

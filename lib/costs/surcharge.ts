import type { Quote } from "../agents/quote.ts";
import { costOf } from "../core/price.ts";
import type { Extras } from "../core/usage.ts";
import { type LedgerEntry, Prisma } from "../db/generated/client.ts";
import { prepared } from "../db/prepared.ts";
import { db } from "../db/runtime.ts";

const MEMORY_MS = 24 * 60 * 60 * 1000;
const CALLS_REMEMBERED = 20;
/** A fee on a tiny call is hundreds of times its price, which no rate is. */
const HIGHEST_MARKUP = 10;

/**
 * A vendor may charge more than the model's price says: a fee for each request, or a dearer host's rates. One charge
 * does not tell which, so a hold covers the worst of the model's latest calls, both as an amount and as a factor.
 */
export async function withSurcharge(quote: Quote): Promise<Quote> {
  const { key, price } = quote.model;
  const charged = await prepared<LedgerEntry>(db())`
    SELECT * FROM (
      SELECT * FROM "LedgerEntry" WHERE "modelKey" = ${key} AND NOT estimated AND at > ${new Date(Date.now() - MEMORY_MS)}
      ORDER BY at DESC LIMIT ${Prisma.raw(String(CALLS_REMEMBERED))}
    ) latest WHERE pricing #>> '{extras,chargedUsd}' IS NOT NULL`;
  let { surcharge = 0n, markup = 1 } = quote;
  for (const call of charged) {
    const { chargedUsd: _, ...extras }: Extras = Object(call.pricing).extras ?? {};
    if (!call.costNano) continue;
    // At today's price, so that correcting the price ends the surcharge.
    const priced = costOf(price, call, extras) ?? 0n;
    if (call.costNano - priced > surcharge) surcharge = call.costNano - priced;
    if (priced > 0n) markup = Math.max(markup, Math.min(Number(call.costNano) / Number(priced), HIGHEST_MARKUP));
  }
  return { ...quote, surcharge, markup };
}

// Storing a call's intent before it is sent, with the money that it holds.

import type { Grant, Intent } from "../agents/paid-call.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { SwitchboardError } from "../core/errors.ts";
import type { Nano } from "../core/money.ts";
import { takingTurns } from "../core/one-at-a-time.ts";
import { NO_USAGE } from "../core/usage.ts";
import type { Transaction } from "../db/client.ts";
import { Prisma } from "../db/generated/client.ts";
import { prepared } from "../db/prepared.ts";
import { db, processWide, runtime } from "../db/runtime.ts";
import { allowance, termsOf } from "./allowance.ts";
import { fairShare } from "./fair-share.ts";
import type { Bill, Booking } from "./ledger.ts";
import type { Limit, Spender } from "./limits.ts";
import { limitsFor, standingsOf, subjectOf, subjectsOf } from "./limits.ts";
import { withSurcharge } from "./surcharge.ts";

const BUDGET_LOCK = 72_707_371;

/** Whose call it is. */
export interface CallOwner {
  booking: Booking;
  spender: Spender;
  /** The lease on its run's tree. A process that has lost it can make no call. */
  lease?: { rootId: string; fence: number };
}

export interface Hold extends Grant {
  /** The key of the limit that has the least left. */
  tightest: string;
}

/** True while this process has the lease, which then cannot change hands until the transaction ends. */
function stillLeased(lease: CallOwner["lease"]): Prisma.Sql {
  if (!lease) return Prisma.sql`true`;
  return Prisma.sql`EXISTS (SELECT FROM "Run" WHERE id = ${lease.rootId} AND fence = ${lease.fence} FOR SHARE)`;
}

function takenOver(): SwitchboardError {
  return new SwitchboardError("cancelled", "Another process has taken the run over.");
}

/** Stores the intent, or changes one that was waiting. Gives its place in the line for money. */
async function writeIntent(
  store: Transaction,
  { booking, lease }: CallOwner,
  { callId, model, estimatedInputTokens, maxTokens, extras = {} }: Intent,
  { waiting, amount, subjects }: { waiting: boolean; amount: Nano; subjects: string[] },
): Promise<bigint> {
  const usage = { ...NO_USAGE, inputTokens: estimatedInputTokens };
  const bill: Bill = {
    provider: model.providerKey,
    model: model.key,
    price: model.price,
    usage,
    extras,
    estimated: true,
  };
  const [stored] = await prepared<{ sequence: bigint }>(store)`
    INSERT INTO "CallIntent" (id, waiting, amount, subjects, "rootRunId", booking, bill, "maxOutputTokens", "leaseUntil")
    SELECT ${callId}, ${waiting}, ${amount}, ${subjects}::text[], ${booking.rootRunId ?? null}, ${JSON.stringify(booking)}::json,
      ${JSON.stringify(bill)}::json, ${maxTokens ?? null}::int, now() + make_interval(secs => ${runtime().leaseSeconds})
    WHERE ${stillLeased(lease)}
    ON CONFLICT (id) DO UPDATE SET waiting = excluded.waiting, amount = excluded.amount, subjects = excluded.subjects,
      bill = excluded.bill, "maxOutputTokens" = excluded."maxOutputTokens", "leaseUntil" = excluded."leaseUntil"
    RETURNING sequence`;
  if (!stored) throw takenOver();
  return stored.sequence;
}

const WIDEST_FIRST: Limit["scope"][] = ["org", "group", "agent", "user", "pool", "run"];

function widestOf(limits: Limit[]): string {
  const [widest] = limits.toSorted((a, b) => WIDEST_FIRST.indexOf(a.scope) - WIDEST_FIRST.indexOf(b.scope));
  return subjectOf(widest as Limit);
}

/** All nodes share one lock. Calls queue for it here, where they keep no connection from other requests. */
const budgetTurn = processWide("budgetTurns", takingTurns);

function inTurn<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return budgetTurn(() => db().$transaction(work));
}

/** Either the call may be sent, with a hold if a limit applies; or it waits, at this place in the line for a limit. */
export type Admission = { hold: Hold | undefined } | { line: string; place: bigint };

/** Holds the most that the call can cost against every limit, atomically across nodes. Throws when too little is left. */
export async function tryToAdmit(catalog: Catalog, owner: CallOwner, intent: Intent): Promise<Admission> {
  const { spender, lease } = owner;
  const quote = limitsFor(catalog, spender).length > 0 ? await withSurcharge(intent.quote()) : undefined;
  const terms = quote && termsOf(catalog, spender, quote);
  if (!quote || !terms) {
    await writeIntent(db(), owner, intent, { waiting: false, amount: 0n, subjects: [] });
    return { hold: undefined };
  }

  const { limits, price, timeZone } = terms;
  return inTurn(async (tx) => {
    const leased = await prepared(tx)`SELECT pg_advisory_xact_lock(${BUDGET_LOCK})::text WHERE ${stillLeased(lease)}`;
    if (leased.length === 0) throw takenOver();
    const standings = await standingsOf(tx, limits, timeZone, intent.callId);
    const { grant: alone, tightest } = allowance(quote, price, standings, timeZone);
    const share = fairShare(alone, quote, price, standings);
    const { amount } = share;
    if ("shortOf" in share) {
      const place = await writeIntent(tx, owner, intent, {
        waiting: true,
        amount,
        subjects: share.shortOf.map(subjectOf),
      });
      return { line: widestOf(share.shortOf), place };
    }
    // An estimated cost is never more than the amount held.
    const estimatedInputTokens = Math.min(intent.estimatedInputTokens, quote.inputTokens);
    const bounded = { ...intent, estimatedInputTokens, maxTokens: share.grant.maxTokens };
    await writeIntent(tx, owner, bounded, { waiting: false, amount, subjects: subjectsOf(spender) });
    return { hold: { ...share.grant, tightest: tightest.key } };
  });
}

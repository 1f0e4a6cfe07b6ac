import { cacheSavingsOf } from "../core/price.ts";
import type { StepRecord } from "../core/run.ts";
import { json, type Transaction } from "../db/client.ts";

/** Whom and what a call is booked to. */
export interface Booking {
  runId?: string;
  rootRunId?: string;
  purpose: string;
  userId: string;
  groups: string[];
  agentKey: string | null;
}

export type PaidCall = Pick<StepRecord, "provider" | "model" | "usage" | "extras" | "price" | "cost" | "estimated"> & {
  index?: number;
};

/** Writes the call's one ledger row, with the rates that priced it. */
export async function bookCall(tx: Transaction, booking: Booking, call: PaidCall): Promise<void> {
  await tx.ledgerEntry.createMany({
    data: {
      ...booking,
      ...call.usage,
      stepIndex: call.index,
      providerKey: call.provider,
      modelKey: call.model,
      costNano: call.cost,
      cacheSavingsNano: cacheSavingsOf(call.price, call.usage, call.extras),
      pricing: json({ price: call.price, extras: call.extras }),
      estimated: call.estimated,
    },
  });
}

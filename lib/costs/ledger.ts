import type { StepRecord } from "../core/run.ts";
import { json, type Transaction } from "../db/client.ts";

/** Whom and what a call is booked to. */
export interface Booking {
  runId: string;
  rootRunId: string;
  purpose: string;
  userId: string;
  groups: string[];
  agentKey: string | null;
}

/** Writes the step's one ledger row, with the rates that priced it. */
export async function bookStep(tx: Transaction, booking: Booking, step: StepRecord): Promise<void> {
  await tx.ledgerEntry.createMany({
    data: {
      ...booking,
      ...step.usage,
      stepIndex: step.index,
      providerKey: step.provider,
      modelKey: step.model,
      costNano: step.cost,
      pricing: json({ price: step.price, extras: step.extras }),
      estimated: step.estimated,
    },
  });
}

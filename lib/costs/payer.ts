import type { Grant, Intent, Payer } from "../agents/paid-call.ts";
import { stoppedBeforeCall } from "../agents/paid-call.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { Transaction } from "../db/client.ts";
import { db, runtime } from "../db/runtime.ts";
import { alertOnRefusal, raiseAlerts } from "./alerts.ts";
import type { Admission, CallOwner, Hold } from "./intents.ts";
import { tryToAdmit } from "./intents.ts";
import type { Bill } from "./ledger.ts";
import { bookCall, removeIntent } from "./ledger.ts";
import { limitsFor } from "./limits.ts";
import { waitInLine } from "./wait-in-line.ts";

export interface PayerOptions {
  /** Asked before each call, and again during a wait. Gives the catalog whose budgets apply, or throws to refuse the call. */
  authorise(): Promise<Catalog>;
  /** Wraps a wait for money, so that a run can give up its place in a worker meanwhile. */
  whileWaiting?<Result>(wait: () => Promise<Result>): Promise<Result>;
}

/** The server's side of the door for paid calls. */
export interface LedgerPayer extends Payer {
  /** Books a call in this transaction, and raises the alerts that follow. `wasCutOff`: a budget ended its answer. */
  book(tx: Transaction, call: Bill & { callId?: string; index?: number }, wasCutOff?: boolean): Promise<void>;
  /** Call it once it makes no more calls. One that it has not booked is then left to be booked by another process. */
  close(): void;
}

/** Stores every call's intent before it is sent, and holds it to the budgets as they are at that moment. */
export function ledgerPayer(
  owner: CallOwner,
  { authorise, whileWaiting = (wait) => wait() }: PayerOptions,
): LedgerPayer {
  /** The calls that have an intent, each with the function that stops renewing its lease. */
  const open = new Map<string, { stopRenewing(): void; held?: { hold: Hold; catalog: Catalog } }>();
  const forget = (callId: string): void => {
    open.get(callId)?.stopRenewing();
    open.delete(callId);
  };
  const free = async (callId: string): Promise<void> => {
    forget(callId);
    await removeIntent(db(), callId);
  };

  async function attempt(intent: Intent): Promise<Admission> {
    const catalog = await authorise();
    const admission = await tryToAdmit(catalog, owner, intent).catch(async (error: unknown) => {
      await alertOnRefusal(catalog, error);
      throw error;
    });
    const call = open.get(intent.callId);
    if (call && "hold" in admission && admission.hold) call.held = { hold: admission.hold, catalog };
    return admission;
  }

  async function admit(intent: Intent, signal: AbortSignal): Promise<Grant | undefined> {
    const first = await attempt(intent);
    if ("hold" in first) return first.hold;
    return whileWaiting(async () => {
      let latest: Admission | undefined = first;
      // It changes lines when another limit becomes the one that it waits for, and keeps its place.
      while (latest && "line" in latest) {
        const { line }: { line: string } = latest;
        latest = await waitInLine<Admission>(latest, signal, async () => {
          const again = await attempt(intent);
          return "line" in again && again.line === line ? undefined : again;
        });
      }
      if (!latest) throw stoppedBeforeCall();
      return latest.hold;
    });
  }

  return {
    free,
    admit(intent, signal) {
      open.set(intent.callId, { stopRenewing: runtime().leases.renew({ table: "CallIntent", id: intent.callId }) });
      return admit(intent, signal).catch(async (error: unknown) => {
        await free(intent.callId);
        throw error;
      });
    },
    async book(tx, call, wasCutOff) {
      const { held } = open.get(call.callId ?? "") ?? {};
      await bookCall(tx, owner.booking, call);
      if (call.callId) forget(call.callId);
      if (!held) return;
      const limits = limitsFor(held.catalog, owner.spender);
      await raiseAlerts(tx, held.catalog, limits, wasCutOff ? held.hold.tightest : undefined);
    },
    close() {
      for (const callId of open.keys()) forget(callId);
    },
  };
}

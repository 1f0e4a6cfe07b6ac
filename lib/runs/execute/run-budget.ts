import type { Budget } from "../../agents/task.ts";
import { loadCatalog } from "../../catalog/catalog.ts";
import type { StepRecord } from "../../core/run.ts";
import { raiseAlerts } from "../../costs/alerts.ts";
import { type Reservation, releaseHolds } from "../../costs/holds.ts";
import { limitsFor } from "../../costs/limits.ts";
import { reserve } from "../../costs/reserve.ts";
import type { Transaction } from "../../db/client.ts";
import { db } from "../../db/runtime.ts";
import { type RunRow, spenderOf } from "../store/rows.ts";
import type { Execution } from "./execute.ts";

export interface RunBudget extends Budget {
  /** Call it in the transaction that books the step, after booking it. */
  settle(tx: Transaction, step: StepRecord): Promise<void>;
}

/** Holds each of a run's calls to the budgets as they are at that moment, not as they were when the run began. */
export function runBudget(run: RunRow, execution: Execution): RunBudget {
  const spender = spenderOf(run);
  const claim = { id: run.id, lease: execution.log.lease };
  let { catalog } = execution;
  let isFresh = execution.isNew && run.parentId === null;
  let reservation: Reservation | undefined;

  return {
    async reserve(quote, signal) {
      if (!isFresh) catalog = await loadCatalog();
      isFresh = false;
      if (limitsFor(catalog, spender).length === 0) return undefined;
      reservation = await reserve(catalog, { ...claim, spender, quote: quote() }, signal);
      return reservation;
    },

    release: () => releaseHolds(db(), claim),

    async settle(tx, { error }) {
      const settled = reservation;
      reservation = undefined;
      if (!settled && !execution.crashed) return;
      await releaseHolds(tx, { id: run.id });
      const stoppedBy = error?.code === "budget_exceeded" ? settled?.tightest : undefined;
      await raiseAlerts(tx, catalog, limitsFor(catalog, spender), stoppedBy);
    },
  };
}

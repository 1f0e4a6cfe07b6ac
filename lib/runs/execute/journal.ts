import type { Decision, Journal } from "../../agents/task.ts";
import type { ToolCall } from "../../core/messages.ts";
import { bookCall } from "../../costs/ledger.ts";
import { db } from "../../db/runtime.ts";
import { type RunRow, toStepRow } from "../store/rows.ts";
import type { Execution } from "./execute.ts";
import { runBudget } from "./run-budget.ts";

/** The loop's journal in PostgreSQL. `storedSteps` is how many steps the run already has there. */
export function databaseJournal(run: RunRow, execution: Execution, storedSteps: number): Journal {
  const { log } = execution;
  const { id: runId, rootId: rootRunId, purpose, userId, agentKey } = run;
  let stepCount = storedSteps;
  // Unknown for a resumed run, whose first checkpoint then stores its status.
  let waiting = storedSteps > 0 ? undefined : false;

  const budget = runBudget(run, execution);

  return {
    budget,
    emit: (event) => log.emit({ ...event, runId }),

    checkpoint(step, events) {
      const row = toStepRow(runId, step);
      const isNew = step.index === stepCount;
      if (isNew) stepCount++;
      const wasWaiting = waiting;
      const isWaiting = step.toolCalls.some((call) => call.awaitingApproval);
      waiting = isWaiting;
      return log.commit(
        events.map((event) => ({ ...event, runId })),
        async (tx) => {
          if (isNew) {
            await tx.step.createMany({ data: row });
            if (!step.scripted)
              await bookCall(tx, { runId, rootRunId, purpose, userId, agentKey, groups: run.spec.user.groups }, step);
            await budget.settle(tx, step);
          } else await tx.step.updateMany({ where: { runId, index: step.index }, data: { content: row.content } });
          if (isWaiting !== wasWaiting) {
            await tx.run.updateMany({
              where: { id: { in: [runId, ...(run.spec.ancestors ?? []).map(({ id }) => id)] } },
              data: { status: isWaiting ? "waiting_approval" : "running" },
            });
          }
        },
      );
    },

    noteFailure: (failure) =>
      log.commit([], async (tx) => void (await tx.failedAttempt.createMany({ data: { runId, ...failure } }))),

    decisionOn: (call) => storedDecision(runId, call),
  };
}

/** What a person has decided about this call, if they have yet. */
export async function storedDecision(runId: string, { id: toolCallId }: ToolCall): Promise<Decision | undefined> {
  return (await db().approval.findUnique({ where: { runId_toolCallId: { runId, toolCallId } } })) ?? undefined;
}

// An embedding made for a run is its child, so that it counts towards the run's cost and limit, and shows in its trace.
import type { EmbeddingBill } from "../agents/embed.ts";
import { embed } from "../agents/embed.ts";
import type { Journal, Outcome } from "../agents/task.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { resolveModel } from "../catalog/resolve.ts";
import { runErrorOf } from "../core/errors.ts";
import { EMBEDDING_PURPOSE } from "../core/purposes.ts";
import { publicStep, type StepRecord } from "../core/run.ts";
import { embeddingBill } from "../costs/embeddings.ts";
import { db } from "../db/runtime.ts";
import type { Model } from "../providers/provider.ts";
import { isProviderError } from "../providers/provider-error.ts";
import { childId, runChild } from "../runs/execute/child-run.ts";
import type { Execution } from "../runs/execute/execute.ts";
import { databaseJournal } from "../runs/execute/journal.ts";
import type { RunRow } from "../runs/store/rows.ts";
import { readSteps } from "../runs/store/steps.ts";

function stepOf(model: Model, bill: EmbeddingBill, index: number): StepRecord {
  return {
    ...embeddingBill(model, bill),
    index,
    cost: bill.cost,
    text: "",
    reasoning: "",
    toolCalls: [],
    providerToolCalls: [],
    annotations: [],
    finishReason: bill.isWhole ? "stop" : null,
    startedAt: bill.startedAt,
    finishedAt: new Date().toISOString(),
    closed: true,
  };
}

/** Ends a child that an earlier process left open. Whatever it had called has been booked by now. */
async function endLeftOpen({ id }: RunRow): Promise<Outcome> {
  const last = (await readSteps(db(), [id]))(id).at(-1);
  return last?.finishReason === "stop" ? { status: "completed", finishReason: "stop" } : { status: "cancelled" };
}

/** Each try that is billed becomes a step. */
async function call(
  journal: Journal,
  model: Model,
  text: string,
  signal: AbortSignal,
): Promise<Outcome & { vector?: number[] }> {
  const startedAt = new Date().toISOString();
  let steps = 0;
  let booked = Promise.resolve();
  const book = (bill: EmbeddingBill): Promise<void> => {
    const step = stepOf(model, bill, steps++);
    booked = journal.checkpoint(step, [{ type: "step.finished", step: publicStep(step) }]);
    return booked;
  };
  try {
    const { vectors } = await embed(model, [text], { payer: journal.payer, book }, signal);
    return { status: "completed", finishReason: "stop", vector: vectors[0] };
  } catch (thrown) {
    // A checkpoint that failed is no failure of the embedding, and ends the whole tree's work.
    await booked;
    if (signal.aborted) return { status: "cancelled" };
    const error = runErrorOf(thrown, "provider_error");
    if (isProviderError(thrown)) {
      const finishedAt = new Date().toISOString();
      await journal.noteFailure?.({
        ...error,
        modelKey: model.key,
        providerKey: model.providerKey,
        startedAt,
        finishedAt,
      });
    }
    return { status: "failed", finishReason: "error", error };
  }
}

/** Embeds texts for one tool call. It gives nothing for a text whose child failed or was stopped, and that child says why. */
export function embedderFor(
  parent: RunRow,
  execution: Execution,
  catalog: Catalog,
  toolCallId: string,
): (modelKey: string, text: string, patience: AbortSignal) => Promise<number[] | undefined> {
  const { agentKey, agentVersion, spec } = parent;
  let count = 0;
  return async (modelKey, input, patience) => {
    const model = resolveModel(catalog, modelKey);
    const own = { agentName: null, model: modelKey, demo: false, instructions: "", tools: [], metadata: {} };
    const child = {
      purpose: EMBEDDING_PURPOSE,
      input,
      plan: () => ({ agentKey, agentVersion, spec: { ...own, user: spec.user } }),
    };
    // No vector is stored, so a call that is made again after a restart passes over its earlier children.
    for (;;) {
      const slot = `${toolCallId}:${count++}`;
      if ((await db().run.count({ where: { id: childId(parent, slot) } })) > 0) {
        await runChild(parent, execution, {
          ...child,
          slot,
          work: endLeftOpen,
        });
        continue;
      }
      if (execution.signal.aborted) return undefined;
      let vector: number[] | undefined;
      const signal = AbortSignal.any([execution.signal, patience]);
      await runChild(parent, execution, {
        ...child,
        slot,
        async work(row) {
          const outcome = await call(databaseJournal(row, execution, 0), model, input, signal);
          vector = outcome.vector;
          return outcome;
        },
      });
      return vector;
    }
  };
}

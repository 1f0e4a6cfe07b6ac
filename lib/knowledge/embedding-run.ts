// An embedding made for a run is its child, so that it counts towards the run's cost and limit, and shows in its trace.
import { type Embedded, embed, embeddingQuote, estimateEmbedding } from "../agents/embed.ts";
import type { Journal, Outcome } from "../agents/task.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { resolveModel } from "../catalog/resolve.ts";
import { isSwitchboardError, runErrorOf } from "../core/errors.ts";
import { EMBEDDING_PURPOSE } from "../core/purposes.ts";
import { publicStep, type StepRecord } from "../core/run.ts";
import { heldBy } from "../costs/holds.ts";
import { limitsFor } from "../costs/limits.ts";
import { db } from "../db/runtime.ts";
import type { Model } from "../providers/provider.ts";
import { childId, runChild } from "../runs/execute/child-run.ts";
import type { Execution } from "../runs/execute/execute.ts";
import { databaseJournal } from "../runs/execute/journal.ts";
import { type RunRow, spenderOf } from "../runs/store/rows.ts";

function book(
  journal: Journal,
  model: Model,
  bill: Omit<Embedded, "vectors">,
  startedAt: string,
  isWhole: boolean,
): Promise<void> {
  const step: StepRecord = {
    index: 0,
    model: model.key,
    provider: model.providerKey,
    price: model.price,
    extras: {},
    ...bill,
    text: "",
    reasoning: "",
    toolCalls: [],
    providerToolCalls: [],
    annotations: [],
    finishReason: isWhole ? "stop" : null,
    startedAt,
    finishedAt: new Date().toISOString(),
    closed: true,
  };
  return journal.checkpoint(step, [{ type: "step.finished", step: publicStep(step) }]);
}

/** Ends a child that an earlier process left open. Under a limit, only a hold shows that its call was made. */
async function settleCutOff(child: RunRow, execution: Execution, model: Model, text: string): Promise<Outcome> {
  if ((await db().step.count({ where: { runId: child.id } })) > 0) return { status: "completed", finishReason: "stop" };
  if (limitsFor(execution.catalog, spenderOf(child)).length === 0 || (await heldBy(child.id))) {
    const journal = databaseJournal(child, execution, 0);
    await book(journal, model, estimateEmbedding(model, [text]), child.createdAt.toISOString(), false);
  }
  return { status: "cancelled" };
}

async function call(
  journal: Journal,
  model: Model,
  text: string,
  signal: AbortSignal,
): Promise<Outcome & { vector?: number[] }> {
  const refusal = await journal.budget
    ?.reserve(() => embeddingQuote(model, [text]), signal)
    .then(
      () => undefined,
      (error: unknown) => (isSwitchboardError(error) ? runErrorOf(error) : Promise.reject(error)),
    );
  if (refusal) return { status: "failed", finishReason: "error", error: refusal };

  const startedAt = new Date().toISOString();
  const made = await embed(model, [text], signal).catch((error: unknown) => runErrorOf(error, "provider_error"));
  if ("vectors" in made) {
    const { vectors, ...bill } = made;
    await book(journal, model, bill, startedAt, true);
    return { status: "completed", finishReason: "stop", vector: vectors[0] };
  }
  // The vendor may well have done the work that we stopped waiting for.
  if (signal.aborted) {
    await book(journal, model, estimateEmbedding(model, [text]), startedAt, false);
    return { status: "cancelled" };
  }
  await journal.budget?.release();
  const finishedAt = new Date().toISOString();
  await journal.noteFailure?.({ ...made, modelKey: model.key, providerKey: model.providerKey, startedAt, finishedAt });
  return { status: "failed", finishReason: "error", error: made };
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
          work: (row) => settleCutOff(row, execution, model, input),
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

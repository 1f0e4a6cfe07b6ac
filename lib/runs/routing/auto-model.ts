import { chooseModel, type ModelChoice } from "../../agents/routing/choose-model.ts";
import type { Task } from "../../agents/task.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import { chatModelKeys, resolveModel } from "../../catalog/resolve.ts";
import type { Execution } from "../execute.ts";
import type { RunRow } from "../rows.ts";
import { assign } from "./assign.ts";

/** A model that has been deleted or disabled since the run was planned is left out. */
export function chooseAmong(catalog: Catalog, keys: string[], request: Parameters<typeof chooseModel>[1]): ModelChoice {
  const models = chatModelKeys(catalog, keys).map((key) => resolveModel(catalog, key));
  return chooseModel(models, request);
}

/** Chooses once, when the task's tools and history are known. A resumed run keeps its model. */
export async function settleModel(run: RunRow, execution: Execution, task: Task): Promise<Task> {
  const { modelChoices, modelReason } = run.spec;
  if (!modelChoices || modelReason) return task;
  const { model, reason } = chooseAmong(execution.catalog, modelChoices, task);
  await assign(run, execution, { ...run, spec: { ...run.spec, model: model.key, modelReason: reason } });
  const timeoutMs = execution.catalog.agents.get(run.agentKey ?? "")?.live?.timeoutMs ?? model.timeoutMs;
  // No call can have been cut off before the model was chosen.
  return { ...task, model: { ...model, timeoutMs }, cutOff: undefined };
}

import type { Task } from "../agents/task.ts";
import { chooseAmong } from "../catalog/resolve.ts";
import type { Execution } from "../runs/execute/execute.ts";
import type { RunRow } from "../runs/store/rows.ts";
import { assign } from "./assign.ts";

/** Chooses once, when the task's tools and history are known. A resumed run keeps its model. */
export async function settleModel(task: Task, run: RunRow, execution: Execution): Promise<Task> {
  const { modelChoices, modelReason } = run.spec;
  if (!modelChoices || modelReason) return task;
  const { model, reason } = chooseAmong(execution.catalog, modelChoices, task);
  await assign(run, execution, { ...run, spec: { ...run.spec, model: model.key, modelReason: reason } });
  const timeoutMs = execution.catalog.agents.get(run.agentKey ?? "")?.live?.timeoutMs ?? model.timeoutMs;

  return { ...task, model: { ...model, timeoutMs } };
}

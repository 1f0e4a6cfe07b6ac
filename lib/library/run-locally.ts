import { randomUUID } from "node:crypto";
import { delegationTools } from "../agents/delegation.ts";
import { memoryJournal } from "../agents/memory-journal.ts";
import { type Result, resultOf } from "../agents/result.ts";
import { runTask } from "../agents/run-task.ts";
import { messagesOfAnswer } from "../agents/step-messages.ts";
import type { Task } from "../agents/task.ts";
import type { LoopEvent } from "../core/events.ts";
import type { Message } from "../core/messages.ts";
import type { Model } from "../providers/provider.ts";
import { behaviourOf, type Definition, decideInCode } from "./definition.ts";
import { llmFor } from "./llm.ts";
import { costLimit, withinLimits } from "./local-budget.ts";
import { type Lineage, localTeam } from "./local-team.ts";

export interface Listening {
  signal?: AbortSignal;
  onEvent?(event: LoopEvent): void;
}

/** Runs the one loop in this process, with no database. `answer` is what a later turn needs of this one. */
export async function runLocally<Inputs>(
  definition: Definition<Inputs>,
  history: Message[],
  { signal = new AbortController().signal, onEvent }: Listening,
  lineage: Lineage = { ancestors: [], tree: { size: 1 }, limits: [] },
): Promise<{ result: Result; answer: Message[] }> {
  const modelNamed = (name: string | undefined): Model => {
    const model = (definition.llm ?? llmFor(name)).model(name);
    return { ...model, timeoutMs: definition.timeoutMs ?? model.timeoutMs };
  };
  const { costLimitUsd } = definition;
  const limits = [...lineage.limits, ...(costLimitUsd === undefined ? [] : [costLimit(costLimitUsd)])];
  const children: Result[] = [];
  const task: Task = {
    ...(await behaviourOf(definition)),
    runId: randomUUID(),
    agentKey: definition.key ?? null,
    agentName: definition.displayName,
    children,
    model: modelNamed(definition.model),
    fallbacks: definition.fallbackModels?.map(modelNamed),
    history,
    steps: [],
    journal: withinLimits({ ...memoryJournal(onEvent), decisionOn: (call) => decideInCode(definition, call) }, limits),
    signal,
  };
  if (definition.delegates?.length)
    task.tools.push(
      ...delegationTools(localTeam(definition as unknown as Definition, { ...lineage, limits }, children)),
    );
  return { result: resultOf(task, await runTask(task)), answer: messagesOfAnswer(task.steps) };
}

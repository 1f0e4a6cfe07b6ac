import { retryInput, subtaskInput } from "../agents/project/prompts.ts";
import type { ProjectRole } from "../agents/project/roles.ts";
import { ROLES } from "../agents/project/roles.ts";
import type { Crew } from "../agents/project/schedule.ts";
import { deservesRetry, outcomeOf, type Plan, type Subtask, slotOf } from "../agents/project/terms.ts";
import { isHandover } from "../agents/task.ts";
import { isSwitchboardError } from "../core/errors.ts";
import { log } from "../core/log.ts";
import type { Run } from "../core/run.ts";
import { db, runtime } from "../db/runtime.ts";
import { childId, currentUser, runChild } from "../runs/execute/child-run.ts";
import type { Execution } from "../runs/execute/execute.ts";
import { planRun } from "../runs/plan/plan-run.ts";
import type { RunRow } from "../runs/store/rows.ts";
import type { RunPlan, RunSpec } from "../runs/store/spec.ts";
import { WORK_TOPIC } from "../runs/store/wake.ts";
import { isSuspension, suspension } from "../tools/tool.ts";

declare module "../runs/store/spec.ts" {
  interface RunSpec {
    /** For a project's temporary agent. */
    role?: ProjectRole;
  }
}

/** The parent's agent under another name: it has the same model and tools, and its cost is booked to the same key. */
export function temporaryAgent({ agentKey, agentVersion, spec }: RunRow, own: Partial<RunSpec>): RunPlan {
  const inCode = spec.inCode && { ownSchema: false };
  return {
    agentKey,
    agentVersion,
    spec: { ...spec, inCode, routing: undefined, queue: undefined, output: undefined, costLimitUsd: undefined, ...own },
  };
}

async function agentFor(run: RunRow, { catalog }: Execution, { agent, role }: Subtask): Promise<RunPlan> {
  if (agent === null) return temporaryAgent(run, { agentName: ROLES[role].name, role });
  const { metadata, variables, maxRetries } = run.spec;
  return planRun(catalog, await currentUser(run), { agent, metadata, variables, maxRetries });
}

/** Hears of decisions in this tree, so that an approved subtask goes on while others are still at work. */
function onDecision({ rootId, wakes }: RunRow, listener: () => void): () => void {
  let seen = wakes;
  async function look(): Promise<void> {
    const root = await db().run.findUnique({ where: { id: rootId }, select: { wakes: true } });
    if (!root || root.wakes <= seen) return;
    seen = root.wakes;
    listener();
  }
  return runtime().signals.on(WORK_TOPIC, () => {
    look().catch((err: unknown) => log.warn({ err, runId: rootId }, "A decision waits until the other subtasks end"));
  });
}

/** Does a plan's subtasks as child runs, one for each attempt. */
export async function crewFor(run: RunRow, execution: Execution, goal: string, plan: Plan): Promise<Crew> {
  const { signal } = execution;
  const stored = await db().run.findMany({ where: { parentId: run.id }, select: { id: true } });
  const wasStored = (slot: string): boolean => stored.some(({ id }) => id === childId(run, slot));
  const entered = new Set<string>();
  const ended = new Map<string, Run>();

  /** Gives nothing when Stop came before the attempt began. */
  async function attempt(subtask: Subtask, number: 1 | 2, input: string): Promise<Run | undefined> {
    const slot = slotOf(subtask.id, number);
    if (ended.has(slot)) return ended.get(slot);
    if (isHandover(signal)) throw suspension();
    if (signal.aborted && !entered.has(slot) && !wasStored(slot)) return undefined;
    // A subtask that is entered again after an approval has stored steps, even in a tree that is new.
    const current = entered.has(slot) ? { ...execution, isNew: false } : execution;
    entered.add(slot);
    const child = { slot, purpose: "subtask", input, plan: () => agentFor(run, execution, subtask) };
    ended.set(slot, await runChild(run, current, child));
    return ended.get(slot);
  }

  return {
    begun: new Set(plan.subtasks.map(({ id }) => id).filter((id) => wasStored(slotOf(id, 1)))),
    onWake: (listener) => onDecision(run, listener),
    async work(subtask, outcomes) {
      const input = subtaskInput(goal, plan, subtask, outcomes);
      try {
        const first = await attempt(subtask, 1, input);
        if (!first) return { status: "stopped", text: "It was stopped." };
        const second = deservesRetry(first) ? await attempt(subtask, 2, retryInput(input, first)) : undefined;
        return outcomeOf(second ?? first);
      } catch (error) {
        if (isSuspension(error)) return undefined;
        // It could not be started, as when its agent has been disabled since the plan was made.
        if (isSwitchboardError(error) && !isHandover(signal)) return { status: "failed", text: error.message };
        throw error;
      }
    },
  };
}

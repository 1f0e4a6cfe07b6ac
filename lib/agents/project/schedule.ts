import { MAX_AT_ONCE, type Subtask, type SubtaskOutcome } from "./terms.ts";

export type Outcomes = ReadonlyMap<string, SubtaskOutcome>;

export interface Crew {
  /** Takes a subtask to its end, retry included. Gives nothing while it waits, as for an approval. */
  work(subtask: Subtask, outcomes: Outcomes): Promise<SubtaskOutcome | undefined>;
  /** The ids of those begun before a wait or a restart. They get their places back before a new one starts. */
  begun: ReadonlySet<string>;
  /** Tells when one that waits may be able to go on. Returns a way to stop listening. */
  onWake(listener: () => void): () => void;
}

function skipDependants(subtasks: readonly Subtask[], outcomes: Map<string, SubtaskOutcome>, cause: Subtask): void {
  const outcome: SubtaskOutcome =
    outcomes.get(cause.id)?.status === "stopped"
      ? { status: "stopped", text: "It was stopped." }
      : { status: "skipped", text: `It needs "${cause.title}", which was not done.` };
  for (const subtask of subtasks) {
    if (outcomes.has(subtask.id) || !subtask.dependsOn.includes(cause.id)) continue;
    outcomes.set(subtask.id, outcome);
    skipDependants(subtasks, outcomes, subtask);
  }
}

/**
 * Starts each subtask as soon as its dependencies are done and a place is free. Ends when nothing more can run:
 * a subtask with no outcome then waits, or depends on one that does.
 */
export async function schedule(subtasks: readonly Subtask[], { work, begun, onWake }: Crew): Promise<Outcomes> {
  const outcomes = new Map<string, SubtaskOutcome>();
  const running = new Set<string>();
  /** For each that has been tried, how many wakes there had been by then. It is tried again after another. */
  const triedAt = new Map<string, number>();
  const errors: unknown[] = [];
  let wakes = 0;
  let proceed = (): void => {};

  async function start(subtask: Subtask): Promise<void> {
    running.add(subtask.id);
    triedAt.set(subtask.id, wakes);
    try {
      const outcome = await work(subtask, outcomes);
      if (outcome) outcomes.set(subtask.id, outcome);
      if (outcome && outcome.status !== "done") skipDependants(subtasks, outcomes, subtask);
    } catch (error) {
      errors.push(error);
    }
    running.delete(subtask.id);
    proceed();
  }

  function ready(): Subtask[] {
    const open = subtasks.filter(({ id }) => !outcomes.has(id) && !running.has(id) && triedAt.get(id) !== wakes);
    const old = open.filter(({ id }) => begun.has(id) || triedAt.has(id));
    const canStart = ({ dependsOn }: Subtask): boolean => dependsOn.every((id) => outcomes.get(id)?.status === "done");
    return (old.length > 0 ? old : open).filter(canStart);
  }

  const stopListening = onWake(() => {
    wakes++;
    proceed();
  });
  for (;;) {
    const changed = new Promise<void>((resolve) => {
      proceed = resolve;
    });
    const [next] = errors.length === 0 && running.size < MAX_AT_ONCE ? ready() : [];
    if (next) void start(next);
    else if (running.size > 0) await changed;
    else break;
  }
  stopListening();
  // Thrown only now, so that no subtask is still at work when the project has ended.
  if (errors.length > 0) throw errors[0];
  return outcomes;
}

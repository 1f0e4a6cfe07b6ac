import type { Actor } from "../access/actor.ts";
import type { Task } from "../agents/task.ts";
import type { Catalog, Entry } from "../catalog/catalog.ts";
import type { CatalogHooks } from "../catalog/hooks.ts";
import type { Run } from "../core/run.ts";
import type { Transaction } from "../db/client.ts";
import type { Conversation, Prisma } from "../db/generated/client.ts";
import { runtime } from "../db/runtime.ts";
import type { JobHandlers } from "../jobs/jobs.ts";
import type { Authority } from "./execute/authority.ts";
import type { Execution } from "./execute/execute.ts";
import type { RunRequest } from "./plan/shapes.ts";
import type { RunRow } from "./store/rows.ts";
import type { RunPlan } from "./store/spec.ts";

/** A member's message that is about to be stored, in this transaction. */
export interface NewTurn {
  tx: Transaction;
  catalog: Catalog;
  user: Actor;
  request: RunRequest;
  /** None for the first message of a new conversation. */
  conversation: Conversation | undefined;
}

/**
 * What a feature adds to the server. Every part is optional. `lib/features.ts` lists the features,
 * and their parts are called in that order. The parts below are in the order of a run's life.
 * `CatalogHooks` adds `builtInTools`, and what to do when an admin changes the catalog.
 */
export interface Feature extends CatalogHooks {
  /** Decides who answers, in place of the agent that the request names. The first plan given is used. */
  planAnswer?(turn: NewTurn): Promise<RunPlan | undefined>;
  /** Throws to refuse a message, before it is stored. */
  checkMessage?(text: string): void;
  /** Plans an extra run beside a conversation's first answer. `subject` is the message, or else its first file's name. */
  planSideRun?(turn: NewTurn, subject: string): (RunPlan & { purpose: string }) | undefined;
  /**
   * Gives an agent that is not in the catalog, each time that a run's authority is checked. `model` is the run's, if the
   * agent is. Throws `forbidden` if the user may no longer use it.
   */
  findAgent?(authority: Authority, key: string, model: string | undefined): Promise<Entry<"agents"> | undefined>;
  /** Changes the stored run before its task is built from it. */
  prepareRun?(run: RunRow, execution: Execution): Promise<void>;
  /** A stage: gives the task with this feature's tools, instructions or history. It runs again when a run resumes. */
  prepareTask?(task: Task, run: RunRow, execution: Execution): Task | Promise<Task>;
  /** The tool calls whose arguments a person may edit when approving them, by tool name. Each checks an edit. */
  editableCalls?: Record<string, (user: Actor, edited: unknown) => Promise<object>>;
  /** Called in the transaction that leaves a run tree waiting for its user. */
  onTreeWaiting?(tx: Transaction, root: RunRow): Promise<void>;
  /** Called in the transaction that stores the end of any run. That can still fail, as when the lease has been lost. */
  onRunEnding?(tx: Transaction, run: Run): Promise<void>;
  /** Called once a whole run tree has ended and that is stored. */
  onTreeEnded?(rootId: string): void;
  /** Called when the runs of these conversations have stopped, before their rows are deleted. */
  onConversationsRemoved?(where: Prisma.ConversationWhereInput): Promise<void>;
  /** Deletes what a cascading delete would miss. Called when a person's runs have stopped, before their rows go. */
  onPersonRemoved?(userId: string): Promise<void>;
  jobs?: JobHandlers;
  /** Housekeeping, which every server and worker does when it starts and then once an hour. */
  hourly?(): Promise<void>;
  /** Starts work of its own in each process that makes runs. Gives the function that stops it. */
  start?(): Promise<() => Promise<void>>;
}

declare module "../db/runtime.ts" {
  interface Runtime {
    features: readonly Feature[];
  }
}

export function features(): readonly Feature[] {
  return runtime().features;
}

/** Gives the function that stops them all. */
export async function startFeatures(): Promise<() => Promise<void>> {
  const stops = await Promise.all(features().map((feature) => feature.start?.()));
  return async () => {
    await Promise.all(stops.map((stop) => stop?.()));
  };
}

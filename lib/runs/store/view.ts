import type { Actor } from "../../access/actor.ts";
import { notFound } from "../../core/errors.ts";
import { formatUsd, sumCosts } from "../../core/money.ts";
import { DELEGATION_PURPOSE } from "../../core/purposes.ts";
import type { RunOutput } from "../../core/run.ts";
import { type FinishReason, outputOf, publicStep, type Run, type StepRecord } from "../../core/run.ts";
import { sumUsage } from "../../core/usage.ts";
import type { Transaction } from "../../db/client.ts";
import { db } from "../../db/runtime.ts";
import { type RunRow, toRunRow } from "./rows.ts";
import { readSteps } from "./steps.ts";

interface RunNode {
  row: RunRow;
  steps: StepRecord[];
  children: RunNode[];
}

function stepsBelow({ steps, children }: RunNode): StepRecord[] {
  return [...steps, ...children.flatMap(stepsBelow)];
}

function outputBelow({ steps, children }: RunNode): RunOutput {
  return outputOf(steps, children.filter(({ row }) => row.purpose === DELEGATION_PURPOSE).map(outputBelow));
}

function view(node: RunNode): Run {
  const { row, steps, children } = node;
  const billed = stepsBelow(node);
  return {
    id: row.id,
    conversationId: row.conversationId,
    messageId: row.messageId,
    agent: row.agentKey,
    agentName: row.spec.agentName,
    model: row.spec.model,
    modelReason: row.spec.modelReason ?? null,
    routing: row.spec.routing ?? null,
    choices: row.spec.choices,
    demo: row.spec.demo,
    purpose: row.purpose,
    parentRunId: row.parentId,
    slot: row.spec.slot ?? null,
    task: row.spec.input ?? null,
    children: children.map((child) => child.row.id),
    status: row.status,
    ...outputBelow(node),
    hasSchema: row.spec.output !== undefined,
    structured: row.status === "completed" ? (steps.at(-1)?.structured?.value ?? null) : null,
    finishReason: row.finishReason as FinishReason | null,
    usage: sumUsage(billed.map((step) => step.usage)),
    costUsd: formatUsd(sumCosts(billed.map((step) => step.cost))),
    steps: steps.map(publicStep),
    error: row.errorCode ? { code: row.errorCode, message: row.errorMessage ?? "" } : null,
    ...(row.spec.queue &&
      row.runAt && {
        queue: {
          name: row.spec.queue.name,
          runAt: row.runAt.toISOString(),
          attempt: row.attempt,
          tries: row.spec.queue.tries,
        },
      }),
    metadata: row.spec.metadata,
    createdAt: row.createdAt.toISOString(),
    finishedAt: row.finishedAt?.toISOString() ?? null,
  };
}

async function readTrees(rootIds: string[], store: Transaction): Promise<Map<string, RunNode>> {
  const rows = await store.run.findMany({ where: { rootId: { in: rootIds } }, orderBy: { createdAt: "asc" } });
  const stepsOf = await readSteps(
    store,
    rows.map(({ id }) => id),
  );
  const nodes = new Map<string, RunNode>(
    rows.map((row) => [row.id, { row: toRunRow(row), steps: stepsOf(row.id), children: [] }]),
  );
  for (const node of nodes.values()) if (node.row.parentId) nodes.get(node.row.parentId)?.children.push(node);
  return nodes;
}

/** Every run of the trees under these top runs, by id. */
export async function viewRunTrees(rootIds: string[], store: Transaction = db()): Promise<Map<string, Run>> {
  return new Map([...(await readTrees(rootIds, store))].map(([id, node]) => [id, view(node)]));
}

export interface RunRef {
  id: string;
  rootId: string;
}

/** With `changes`, the run as it will be once they are stored. */
export async function viewRun({ id, rootId }: RunRef, changes?: Partial<RunRow>): Promise<Run> {
  const node = (await readTrees([rootId], db())).get(id);
  if (!node) throw notFound("That run");
  return view({ ...node, row: { ...node.row, ...changes } });
}

/** Someone else's run is reported exactly as one that does not exist, also to an admin. */
export async function requireOwnRun(user: Actor, id: string): Promise<RunRef> {
  const run = await db().run.findFirst({ where: { id, userId: user.id }, select: { id: true, rootId: true } });
  if (!run) throw notFound("That run");
  return run;
}

/** The runs below `run`, each after its parent. */
export function descendantsOf(run: Run, runs: ReadonlyMap<string, Run>): Run[] {
  return run.children.flatMap((id) => runs.get(id) ?? []).flatMap((child) => [child, ...descendantsOf(child, runs)]);
}

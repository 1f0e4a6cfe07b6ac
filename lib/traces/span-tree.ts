// A stored run tree as spans. Each field is copied by name, so that nothing else of a spec or a step gets out.

import { PLAN_TOOL, RUN_TOOL } from "../agents/project/terms.ts";
import type { StoredPart } from "../conversations/shapes.ts";
import { filesIn, textOf } from "../core/messages.ts";
import { joinSteps, type RunStatus, type StepRecord } from "../core/run.ts";
import type { Approval, FailedAttempt, Rating } from "../db/generated/client.ts";
import { db } from "../db/runtime.ts";
import { type RunRow, toRunRow } from "../runs/store/rows.ts";
import { readSteps } from "../runs/store/steps.ts";
import { byStart, modelSpans, totalsOf } from "./model-spans.ts";
import type { RunSpan, Span, SpanStatus } from "./shapes.ts";
import { toolSpan } from "./tool-spans.ts";

interface StoredRun {
  row: RunRow;
  steps: StepRecord[];
  failedAttempts: FailedAttempt[];
  approvals: (Approval & { name: string })[];
  rating: Rating | null;
}

export const SPAN_STATUS: Record<RunStatus, SpanStatus> = {
  completed: "ok",
  failed: "failed",
  cancelled: "stopped",
  running: "running",
  waiting_approval: "waiting",
  queued: "queued",
};

/** The id of the tool call that started this child, if one did. */
function callerOf({ purpose, spec }: RunRow): string | undefined {
  return { delegation: spec.slot, embedding: spec.slot?.split(":")[0], planning: PLAN_TOOL, subtask: RUN_TOOL }[
    purpose
  ];
}

function spansIn({ row, steps, failedAttempts, approvals }: StoredRun, tree: StoredRun[]): Span[] {
  const children = tree.filter((other) => other.row.parentId === row.id);
  const startedBy = (matches: (callId: string | undefined) => boolean): RunSpan[] =>
    children.filter((child) => matches(callerOf(child.row))).map((child) => runSpan(child, tree));
  const tools = steps.flatMap((step) =>
    step.toolCalls.map((call, index) =>
      toolSpan({
        id: `${row.id}:${step.index}:${index}`,
        call,
        askedAt: step.finishedAt,
        endedAt: row.finishedAt?.toISOString() ?? null,
        decision: approvals.find(({ toolCallId }) => toolCallId === call.id),
        runs: startedBy((callId) => callId === call.id),
      }),
    ),
  );
  const others = startedBy((callId) => !steps.some(({ toolCalls }) => toolCalls.some(({ id }) => id === callId)));
  return [...others, ...modelSpans(row.id, steps, failedAttempts), ...tools].sort(byStart);
}

function runSpan(run: StoredRun, tree: StoredRun[], question?: StoredPart[]): RunSpan {
  const { row, steps, rating } = run;
  const { spec } = row;
  const children = spansIn(run, tree);
  const files = question && filesIn(question).map(({ name }) => name);
  return {
    id: row.id,
    kind: "run",
    name: spec.agentName ?? spec.model,
    status: SPAN_STATUS[row.status],
    startedAt: row.createdAt.toISOString(),
    finishedAt: row.finishedAt?.toISOString() ?? null,
    errorCode: row.errorCode ?? undefined,
    purpose: row.purpose,
    agent: row.agentKey,
    agentVersion: row.agentVersion,
    routingMethod: spec.routing?.method,
    modelReason: spec.modelReason,
    ...totalsOf(children),
    content: {
      input: question ? textOf(question) : spec.input,
      files: files?.join("\n"),
      routing: spec.routing?.reason,
      output: joinSteps(steps, "text"),
      error: row.errorMessage,
      feedback: rating?.comment,
      metadata: Object.keys(spec.metadata).length > 0 ? spec.metadata : undefined,
    },
    children,
  };
}

async function questionOf({ messageId }: RunRow): Promise<StoredPart[] | undefined> {
  if (!messageId) return undefined;
  const [question] = await db().$queryRaw<{ parts: StoredPart[] }[]>`
    SELECT parts FROM "Message" WHERE id = (SELECT "parentId" FROM "Message" WHERE id = ${messageId})`;
  return question?.parts;
}

export interface SpanTree {
  root: RunSpan;
  userId: string;
  conversationId: string;
}

/** With all its text. Nothing when the conversation has been deleted. */
export async function loadSpanTree(rootId: string): Promise<SpanTree | undefined> {
  const rows = await db().run.findMany({
    where: { rootId },
    include: {
      failedAttempts: { orderBy: { id: "asc" } },
      approvals: true,
      rating: true,
    },
    orderBy: { createdAt: "asc" },
  });
  const ids = rows.flatMap(({ approvals }) => approvals.map(({ decidedBy }) => decidedBy));
  const deciders = ids.length > 0 ? await db().user.findMany({ where: { id: { in: ids } } }) : [];
  const stepsOf = await readSteps(
    db(),
    rows.map(({ id }) => id),
  );
  const tree = rows.map(({ failedAttempts, approvals, rating, ...row }) => ({
    row: toRunRow(row),
    steps: stepsOf(row.id),
    failedAttempts,
    rating,
    approvals: approvals.map((approval) => ({
      ...approval,
      name: deciders.find(({ id }) => id === approval.decidedBy)?.name ?? "A deleted user",
    })),
  }));
  const top = tree.find(({ row }) => row.id === rootId);
  if (!top) return undefined;
  const { userId, conversationId } = top.row;
  return { root: runSpan(top, tree, await questionOf(top.row)), userId, conversationId };
}

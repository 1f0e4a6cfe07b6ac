import { roomForHistory } from "../agents/build-prompt.ts";
import { historySize } from "../agents/prepare-history.ts";
import type { Task } from "../agents/task.ts";
import { estimateTokens } from "../core/usage.ts";
import { db } from "../db/runtime.ts";
import { addData } from "../memory/add-data.ts";
import type { Execution } from "../runs/execute/execute.ts";
import type { RunRow } from "../runs/store/rows.ts";
import { type Exchange, splitExchanges, toPieces } from "./pieces.ts";
import { type BranchSummary, writeSummary } from "./write-summary.ts";

/** Shares of the room for history. Keeping well under all of it lets many turns pass before the next summary. */
const KEPT_SHARE = 0.4;
const SUMMARY_SHARE = 0.2;
const PIECE_SHARE = 0.75;
const MAX_SUMMARY_TOKENS = 4000;
const MAX_PIECE_TOKENS = 100_000;
/** With less room than this, no useful summary would fit. */
const MIN_ROOM = 500;
/** For the words around a summary. */
const FRAME_TOKENS = 80;

function roomIn({ model, instructions, tools, output, maxTokens }: Task): number | undefined {
  const specs = tools.map(({ name, description, parameters }) => ({ name, description, ...parameters.jsonSchema }));
  const limits = [maxTokens, model.maxOutputTokens].filter((limit) => limit !== undefined);
  const preamble = JSON.stringify([instructions, specs, output?.schema.jsonSchema]);
  return roomForHistory(model, preamble, limits.length > 0 ? Math.min(...limits) : undefined);
}

function sizeOf(exchanges: readonly Exchange[]): number {
  return historySize(exchanges.flatMap(({ messages }) => messages));
}

function after(exchanges: Exchange[], summary: BranchSummary | undefined): Exchange[] {
  return summary ? exchanges.slice(exchanges.findIndex(({ endId }) => endId === summary.messageId) + 1) : exchanges;
}

async function latestSummary(exchanges: Exchange[]): Promise<BranchSummary | undefined> {
  const ids = exchanges.flatMap(({ endId }) => endId ?? []);
  const stored = await db().summary.findMany({ where: { messageId: { in: ids } } });
  return stored.sort((a, b) => ids.indexOf(b.messageId) - ids.indexOf(a.messageId))[0];
}

/** All but the newest exchanges that fit in `room`. The one being answered is never among them. */
function olderThanFits(exchanges: Exchange[], room: number): Exchange[] {
  let left = room;
  const tooOld = exchanges.findLastIndex((exchange) => {
    left -= sizeOf([exchange]);
    return left < 0;
  });
  return exchanges.slice(0, Math.min(tooOld + 1, exchanges.length - 1));
}

/**
 * The summary joins the instructions, where trimming cannot drop it. Signed reasoning is replayed only under the
 * instructions that it was made with, and the count makes those differ whenever the history's start does.
 */
function startingFrom(task: Task, exchanges: Exchange[], summary: BranchSummary | undefined): Task {
  if (!summary) return task;
  const kept = after(exchanges, summary);
  const intro = `The first ${exchanges.length - kept.length} turns of this conversation are replaced by this summary.`;
  return addData({ ...task, history: kept.flatMap(({ messages }) => messages) }, "summary", intro, summary.text);
}

/** Replaces older turns with a summary when the history outgrows the model's window. What still does not fit is trimmed. */
export async function withSummary(task: Task, run: RunRow, execution: Execution): Promise<Task> {
  const { demo, caller } = run.spec;
  const room = run.messageId && !demo && !caller && !task.script ? roomIn(task) : undefined;
  if (!room || room < MIN_ROOM || historySize(task.history) <= room) return task;
  const exchanges = splitExchanges(task.history);
  const maxTokens = Math.floor(Math.min(room * SUMMARY_SHARE, MAX_SUMMARY_TOKENS));
  if (sizeOf(exchanges.slice(-1)) + maxTokens > room) return task;

  const earlier = await latestSummary(exchanges);
  const rest = after(exchanges, earlier);
  const fits = earlier && sizeOf(rest) + estimateTokens(earlier.text) + FRAME_TOKENS <= room;
  const mayWrite = !execution.catalog.settings.noSummaries && task.steps.length === 0 && !task.signal.aborted;
  if (fits || !mayWrite) return startingFrom(task, exchanges, earlier);

  const pieces = toPieces(olderThanFits(rest, room * KEPT_SHARE), Math.min(room * PIECE_SHARE, MAX_PIECE_TOKENS));
  const summary = await writeSummary(run, execution, { earlier, pieces, maxTokens });

  return startingFrom(task, exchanges, summary);
}

import { replaceEqualDeep } from "@tanstack/react-query";
import type { StoredPart } from "@/lib/conversations/shapes.ts";
import type { Page } from "@/lib/core/page.ts";
import { hasEnded, type Run } from "@/lib/core/run.ts";
import type { MessageView } from "@/lib/history/messages.ts";

/** The loaded end of the branch being shown. */
export interface Branch {
  messages: MessageView[];
  /**
   * The place of the first message; the others count on from it. A place outlasts loading earlier messages,
   * a change of version and the arrival of a message's id, so as a React key it keeps focus and open folds.
   */
  start: number;
  /** Leads to earlier messages. */
  cursor: string | null;
}

export const EMPTY_BRANCH: Branch = { messages: [], start: 0, cursor: null };

/** The id of a message that is shown before the server has named it. */
export const UNSAVED = "";

/** The runs that have begun and not ended. One that waits in the queue holds nothing up. */
export function unfinishedRuns({ messages }: Branch): Run[] {
  return messages.flatMap(({ run }) => (run && run.status !== "queued" && !hasEnded(run.status) ? [run] : []));
}

/** The runs, begun or queued, that a new turn after `parentId` takes off the branch. */
export function replacedRuns({ messages }: Branch, parentId: string | null): Run[] {
  const replaced = messages.slice(messages.findIndex(({ id }) => id === parentId) + 1);
  return replaced.flatMap(({ run }) => (run && !hasEnded(run.status) ? [run] : []));
}

/** Shows `run` in its answer. A run that has ended stays ended, whatever older news arrives. */
export function withRun(branch: Branch, run: Run): Branch {
  const index = branch.messages.findLastIndex((message) => message.run?.id === run.id);
  const message = branch.messages[index];
  if (!message?.run || hasEnded(message.run.status)) return branch;
  return { ...branch, messages: branch.messages.with(index, { ...message, run }) };
}

/** Replaces all after `parentId` with the user's `parts`, if there are any, and the answer that `run` writes. */
export function withTurn(branch: Branch, parentId: string | null, parts: StoredPart[] | undefined, run: Run): Branch {
  const unsaved = { id: UNSAVED, parentId, parts: [], run: null, siblings: [], createdAt: "" };
  const question: MessageView[] = parts ? [{ ...unsaved, role: "user", parts }] : [];
  const answer: MessageView = {
    ...unsaved,
    id: run.messageId ?? UNSAVED,
    parentId: parts ? UNSAVED : parentId,
    role: "assistant",
    run,
  };
  const kept = branch.messages.slice(0, branch.messages.findIndex(({ id }) => id === parentId) + 1);
  return { ...branch, messages: [...kept, ...question, answer] };
}

export function withEarlier(branch: Branch, { data, nextCursor }: Page<MessageView>): Branch {
  return { messages: [...data, ...branch.messages], start: branch.start - data.length, cursor: nextCursor };
}

/** Takes in the branch's end as the server has it. Unchanged messages keep their identity, and so do not render again. */
export function withLatest(branch: Branch, { data, nextCursor }: Page<MessageView>): Branch {
  const known = new Map(branch.messages.map((message) => [message.id, message]));
  const latest = data.map((message) => {
    const before = known.get(message.id);
    const ended = before?.run && hasEnded(before.run.status);
    return replaceEqualDeep(before, ended ? { ...message, run: before.run } : message);
  });
  const parent = branch.messages.findIndex(({ id }) => id === nextCursor);
  if (parent >= 0) return { ...branch, messages: [...branch.messages.slice(0, parent + 1), ...latest] };
  const earlier = latest.findIndex(({ parentId }) => parentId === branch.messages[0]?.parentId);
  return { messages: latest, start: branch.start - Math.max(earlier, 0), cursor: nextCursor };
}

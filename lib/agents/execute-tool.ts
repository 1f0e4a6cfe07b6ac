import { untilAborted } from "../core/abort.ts";
import { messageOf } from "../core/errors.ts";
import { isSuspension, type RunnableTool } from "../tools/tool.ts";
import { runInfo, type Surroundings, through } from "./middleware.ts";

const DEFAULT_TIMEOUT_MS = 60_000;
export const MAX_RESULT_CHARACTERS = 50_000;

export type ToolOutcome = { result: unknown } | { error: string };

function cut(text: string): string {
  if (text.length <= MAX_RESULT_CHARACTERS) return text;
  const kept = text.slice(0, MAX_RESULT_CHARACTERS).toWellFormed();
  return `${kept}\n[Truncated: the result was longer than ${MAX_RESULT_CHARACTERS} characters.]`;
}

/** JSON has no big integers, and would write a map, a set or an error as `{}`. */
function asJson(_key: string, item: unknown): unknown {
  if (typeof item === "bigint") return item.toString();
  if (item instanceof Set) return [...item];
  if (item instanceof Error) return { ...item, name: item.name, message: item.message };
  if (!(item instanceof Map)) return item;
  return [...item.keys()].every((key) => typeof key === "string") ? Object.fromEntries(item) : [...item];
}

/** The value as it will read after being stored, so that a resumed run sees what this one saw. */
function asResult(value: unknown): unknown {
  if (typeof value === "string") return cut(value);
  const json = JSON.stringify(value, asJson) ?? "null";
  return json.length > MAX_RESULT_CHARACTERS ? cut(json) : JSON.parse(json);
}

/** Runs a tool within its time and size limits. It never throws. A suspended call has no outcome yet. */
export async function executeTool(
  task: Surroundings,
  tool: RunnableTool,
  toolCallId: string,
  args: unknown,
): Promise<ToolOutcome | undefined> {
  const { runId, metadata, user } = task;
  const timeoutMs = tool.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  const timeout = new AbortController();
  const timer = tool.resumable ? undefined : setTimeout(() => timeout.abort(), timeoutMs);
  const signal = AbortSignal.any([task.signal, timeout.signal]);
  try {
    if (!tool.resumable) signal.throwIfAborted();
    const context = { ...runInfo(task), signal, toolCallId, name: tool.name, arguments: args };
    const work = through(task, "tool", context, async () =>
      tool.execute(context.arguments, { runId, toolCallId, agent: task.agentKey, metadata, user, signal }),
    );
    return { result: asResult(await (tool.resumable ? work : untilAborted(work, signal))) };
  } catch (error) {
    if (tool.resumable && isSuspension(error)) return undefined;
    if (task.signal.aborted) return { error: "The run was stopped during this call, so its outcome is unknown." };
    if (timeout.signal.aborted) return { error: `The tool timed out after ${timeoutMs / 1000} seconds.` };
    return { error: cut(messageOf(error)) || "The tool failed." };
  } finally {
    clearTimeout(timer);
  }
}

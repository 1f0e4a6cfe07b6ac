import { untilAborted } from "../core/abort.ts";
import { messageOf } from "../core/errors.ts";
import type { RunnableTool, ToolContext } from "../tools/tool.ts";

const DEFAULT_TIMEOUT_MS = 60_000;
export const MAX_RESULT_CHARACTERS = 50_000;

export type ToolOutcome = { result: unknown } | { error: string };

function cut(text: string): string {
  if (text.length <= MAX_RESULT_CHARACTERS) return text;
  const kept = text.slice(0, MAX_RESULT_CHARACTERS).toWellFormed();
  return `${kept}\n[Truncated: the result was longer than ${MAX_RESULT_CHARACTERS} characters.]`;
}

/** The value as it will read after being stored, so that a resumed run sees what this one saw. */
function asResult(value: unknown): unknown {
  if (typeof value === "string") return cut(value);
  const json = JSON.stringify(value, (_, item) => (typeof item === "bigint" ? item.toString() : item)) ?? "null";
  return json.length > MAX_RESULT_CHARACTERS ? cut(json) : JSON.parse(json);
}

/** Runs a tool within its time and size limits. It never throws. */
export async function executeTool(tool: RunnableTool, args: unknown, context: ToolContext): Promise<ToolOutcome> {
  const timeoutMs = tool.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), timeoutMs);
  const signal = AbortSignal.any([context.signal, timeout.signal]);
  try {
    signal.throwIfAborted();
    return {
      result: asResult(await untilAborted(Promise.resolve(tool.execute(args, { ...context, signal })), signal)),
    };
  } catch (error) {
    if (context.signal.aborted) return { error: "The run was stopped during this call, so its outcome is unknown." };
    if (timeout.signal.aborted) return { error: `The tool timed out after ${timeoutMs / 1000} seconds.` };
    return { error: cut(messageOf(error)) || "The tool failed." };
  } finally {
    clearTimeout(timer);
  }
}

import { type JsonObject, tryParseJson } from "../../core/json.ts";
import type { ProviderEvent } from "../provider.ts";
import { type CallFragment, type Delta, type ExecutedTool, executedName } from "./chunk.ts";
import type { ChatReplay } from "./messages.ts";

interface PendingCall {
  index?: number;
  id?: string;
  name: string;
  arguments: string;
  extraContent?: unknown;
}

/** What is put together from many deltas. */
export interface Turn {
  calls: PendingCall[];
  executed: Map<number, ExecutedTool>;
  reasoningContent: string;
  reasoningDetails: JsonObject[];
}

export function emptyTurn(): Turn {
  return { calls: [], executed: new Map(), reasoningContent: "", reasoningDetails: [] };
}

/** A fragment extends the latest call at its index, unless it names a function under a new id. */
function addFragment(calls: PendingCall[], { index, id, function: part, extra_content }: CallFragment): ProviderEvent {
  let call = calls.findLast((candidate) => index === undefined || candidate.index === index);
  if (!call || (id && call.id && id !== call.id && part?.name)) {
    call = { index, name: "", arguments: "" };
    calls.push(call);
  }
  const given = part?.arguments ?? "";
  const text = typeof given === "string" ? given : JSON.stringify(given);
  call.id ||= id;
  call.name ||= part?.name ?? "";
  call.arguments += text;
  call.extraContent ??= extra_content;
  return { type: "tool_input", name: call.name, text };
}

/** Text and summaries come in pieces and their signature last. An encrypted detail comes whole. */
function addDetail(details: JsonObject[], detail: JsonObject): void {
  const last = details.at(-1);
  const field = detail.type === "reasoning.summary" ? "summary" : "text";
  const continues = last && last.type === detail.type && last.index === detail.index && !last.signature && !last.data;
  if (!continues) {
    details.push({ ...detail });
    return;
  }
  const joined = `${last[field] ?? ""}${detail[field] ?? ""}`;
  Object.assign(last, Object.fromEntries(Object.entries(detail).filter(([, value]) => value)), { [field]: joined });
}

export function addDelta(turn: Turn, delta: Delta): ProviderEvent[] {
  turn.reasoningContent += delta.reasoning_content ?? "";
  for (const detail of delta.reasoning_details ?? []) addDetail(turn.reasoningDetails, detail);
  // Groq sends a tool when it starts, and again with its output.
  for (const tool of delta.executed_tools ?? [])
    turn.executed.set(tool.index, { ...turn.executed.get(tool.index), ...tool });
  return (delta.tool_calls ?? []).map((fragment) => addFragment(turn.calls, fragment));
}

export function executedEvents({ executed }: Turn): ProviderEvent[] {
  return [...executed.values()].map((tool) => {
    const input = tryParseJson(tool.arguments ?? "") ?? tool.arguments;
    const call = { id: `executed_${tool.index}`, name: executedName(tool), input, output: tool.output };
    return { type: "provider_tool_call", call };
  });
}

export function replayOf({ calls, reasoningContent, reasoningDetails }: Turn): ChatReplay | undefined {
  const replay: ChatReplay = {
    ...(reasoningContent && { reasoningContent }),
    ...(reasoningDetails.length > 0 && { reasoningDetails }),
    ...(calls.some((call) => call.extraContent) && { extraContent: calls.map((call) => call.extraContent ?? null) }),
  };
  return Object.keys(replay).length > 0 ? replay : undefined;
}

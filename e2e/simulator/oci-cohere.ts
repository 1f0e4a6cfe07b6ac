import { tryParseJson } from "../../lib/core/json.ts";
import { checkToolNames, data, demand, frames } from "./protocol.ts";
import type { Chunk, Json, Playback, Prompt } from "./types.ts";

const NAME = /^[A-Za-z_]\w*$/;
const ROLES: Record<string, "user" | "assistant"> = { USER: "user", CHATBOT: "assistant" };

export function readCohere(request: Json): Omit<Prompt, "model"> {
  const { message, toolResults, chatHistory = [], tools = [] } = request;
  demand(toolResults ? message === "" : message, "Give either a message, or tool results with an empty message.");
  demand(!request.responseFormat || tools.length === 0, "responseFormat cannot be combined with tools.");
  for (const { parameterDefinitions } of tools) {
    for (const name of checkToolNames(Object.keys(parameterDefinitions), NAME)) {
      demand(/^(str|int|float|bool|List|Dict)$/.test(parameterDefinitions[name].type), `Invalid type for ${name}.`);
    }
  }
  const history: Json[] = [...chatHistory, toolResults ? { role: "TOOL", toolResults } : { role: "USER", message }];
  history.forEach((turn, index) => {
    const before = history[index - 1];
    demand(turn.role !== "USER" || before?.role !== "TOOL", "A message cannot come straight after tool results.");
    demand(turn.role === "TOOL" || turn.message, "All elements in history must have a message.");
    for (const call of turn.toolCalls ?? []) checkToolNames([call.name], NAME);
    const answered = turn.toolResults?.map((result: Json) => result.call);
    demand(JSON.stringify(before?.toolCalls) === JSON.stringify(answered), "Every tool call needs its result.");
  });
  return {
    system: request.preambleOverride ?? "",
    turns: history.flatMap(
      (turn) =>
        turn.toolResults?.map(({ outputs: [first] }: Json) => ({
          role: "tool",
          text: first.output ?? first.error,
        })) ?? {
          role: ROLES[turn.role],
          text: turn.message,
        },
    ),
    tools: checkToolNames(
      tools.map(({ name }: Json) => name),
      NAME,
    ),
    maxTokens: request.maxTokens,
  };
}

export function* streamCohere({ chunks, calls, finish, breakOff }: Playback): Iterable<Chunk> {
  const frame = (payload: object) => data({ apiFormat: "COHERE", ...payload });
  yield* frames(chunks, (text) => frame({ text }));
  if (breakOff === "error") yield frame({ finishReason: "ERROR", errorMessage: "Overloaded" });
  if (breakOff) return;
  // Both of the last events repeat everything.
  const toolCalls = calls.map(({ name, json }) => ({ name, parameters: tryParseJson(json) ?? {} }));
  const whole = {
    text: chunks.filter((chunk) => typeof chunk === "string").join(""),
    ...(calls.length > 0 && { toolCalls }),
  };
  if (calls.length > 0) yield frame(whole);
  yield frame({
    ...whole,
    finishReason: finish ? { length: "MAX_TOKENS", refusal: "ERROR_TOXIC" }[finish as string] : "COMPLETE",
  });
}

import {
  checkOpenaiRequest,
  checkToolNames,
  data,
  demand,
  frames,
  halves,
  OPENAI_NAME,
  OPENAI_REASONING_MODEL,
  openaiError,
  textIn,
} from "./protocol.ts";
import { checkSchema } from "./schema-rules.ts";
import type { Json, Wire } from "./types.ts";

function checkMessages(messages: Json[]) {
  let open: string[] = [];
  for (const message of messages) {
    if (message.role === "tool") {
      demand(
        open.includes(message.tool_call_id),
        "A 'tool' message must respond to a preceding message with 'tool_calls'.",
      );
      open = open.filter((id) => id !== message.tool_call_id);
      continue;
    }
    demand(open.length === 0, `These tool_call_ids did not have response messages: ${open}.`);
    demand(message.content?.length || message.tool_calls?.length, `A ${message.role} message must not be empty.`);
    open = (message.tool_calls ?? []).map((call: Json) => call.id);
    for (const call of message.tool_calls ?? []) {
      checkToolNames([call.function.name], OPENAI_NAME);
      demand(call.id.length <= 40, "A tool call id must be at most 40 characters.");
    }
  }
  demand(open.length === 0, `These tool_call_ids did not have response messages: ${open}.`);
}

export const openaiChat: Wire = {
  name: "openai-compatible",
  path: /\/chat\/completions$/,
  errorBody: openaiError,

  read(body) {
    checkMessages(body.messages);
    checkOpenaiRequest(body, body.messages, body.response_format, body.reasoning_effort);
    for (const tool of body.tools ?? []) if (tool.function) checkSchema("openai", "tool", tool.function.parameters);
    const output = body.response_format?.json_schema;
    if (output) checkSchema(output.strict ? "openai" : "generic", "output", output.schema);
    demand(body.tools?.length !== 0, "'tools' must not be an empty array.");
    if (OPENAI_REASONING_MODEL.test(body.model)) {
      demand(
        body.max_tokens === undefined,
        "Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.",
      );
    }
    const turns = body.messages.map((message: Json) => ({ role: message.role, text: textIn(message.content) }));
    return {
      model: body.model,
      system: turns.find((turn: Json) => turn.role === "system")?.text ?? "",
      turns: turns.filter((turn: Json) => turn.role !== "system"),
      tools: checkToolNames(body.tools?.flatMap((tool: Json) => tool.function?.name ?? []) ?? [], OPENAI_NAME),
      maxTokens: body.max_completion_tokens ?? body.max_tokens,
    };
  },

  *stream({ model, chunks, reasoning, calls, usage, finish, breakOff, searches, citations = [] }, body) {
    const chunk = (delta: object, finish_reason: string | null = null) =>
      data({ id: "chatcmpl-1", object: "chat.completion.chunk", model, choices: [{ index: 0, delta, finish_reason }] });
    yield chunk({ role: "assistant", content: "" });
    if (reasoning) yield* halves(reasoning).map((text) => chunk({ reasoning_content: text }));
    yield* frames(chunks, (text) => chunk(finish === "refusal" ? { refusal: text } : { content: text }));
    if (breakOff === "error") yield data(openaiError("The server is overloaded.", "server_error"));
    if (breakOff) return;
    yield* citations.map((url_citation) => chunk({ annotations: [{ type: "url_citation", url_citation }] }));

    yield* calls.map(({ id, name }, index) =>
      chunk({ tool_calls: [{ index, id, type: "function", function: { name, arguments: "" } }] }),
    );
    // Interleaved, as parallel calls may be.
    for (const half of [0, 1]) {
      yield* calls.map(({ json }, index) =>
        chunk({ tool_calls: [{ index, function: { arguments: halves(json)[half] } }] }),
      );
    }
    yield chunk({}, finish === "length" ? "length" : calls.length > 0 ? "tool_calls" : "stop");
    if (body.stream_options?.include_usage) {
      yield data({
        choices: [],
        usage: {
          prompt_tokens: usage.input,
          completion_tokens: usage.output,
          total_tokens: usage.input + usage.output,
          prompt_tokens_details: { cached_tokens: usage.cached },
          completion_tokens_details: { reasoning_tokens: usage.reasoning },
          server_tool_use_details: searches && { web_search_requests: searches.length },
        },
      });
    }
    yield "data: [DONE]\n\n";
  },
};

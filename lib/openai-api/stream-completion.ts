import { SwitchboardError } from "../core/errors.ts";
import type { JsonObject } from "../core/json.ts";
import { openaiErrorBody } from "../http/error-response.ts";
import { followRun } from "../runs/store/follow.ts";
import type { RunRef } from "../runs/store/view.ts";
import { requestStop } from "../runs/store/wake.ts";
import { envelope, failureOf, messageOfRun, usageOfRun } from "./completion.ts";
import type { CompletionRequest } from "./shapes.ts";

function frame(payload: object): string {
  return `data: ${JSON.stringify(payload)}\n\n`;
}

/**
 * The run as chunks. The protocol cannot take text back, so structured data is sent only once it is valid,
 * and a call that has to be made again after its text was sent ends the stream with an error.
 */
export async function* completionChunks(
  run: RunRef,
  request: CompletionRequest,
  signal: AbortSignal,
): AsyncGenerator<string> {
  const head = envelope(run.id, request.model, "chat.completion.chunk");
  const chunk = (delta: JsonObject, reason: string | null = null): string =>
    frame({ ...head, choices: [{ index: 0, delta, finish_reason: reason }] });
  let holdsBack = false;
  let stepHasText = false;

  yield chunk({ role: "assistant", content: "" });
  for await (const frames of followRun(run, 0, signal)) {
    for (const { event } of frames.filter((each) => each.event.runId === run.id)) {
      if ("hasSchema" in event) holdsBack = event.hasSchema;
      if (event.type === "reasoning.delta") yield chunk({ reasoning_content: event.text });
      if (event.type === "step.finished") stepHasText = false;
      if (event.type === "text.delta" && !holdsBack) {
        stepHasText = true;
        yield chunk({ content: event.text });
      }
      if (event.type === "step.reset" && stepHasText) {
        await requestStop(run.rootId);
        return yield frame(openaiErrorBody(new SwitchboardError("stream_interrupted", event.reason), 502));
      }
      if (event.type !== "run.finished") continue;

      const failure = failureOf(event.run);
      if (failure) return yield frame(openaiErrorBody(failure, 502));
      const { content, tool_calls } = messageOfRun(event.run);
      if (holdsBack && content) yield chunk({ content });
      if (tool_calls) yield chunk({ tool_calls });
      yield chunk({}, event.run.finishReason);
      if (request.stream_options?.include_usage) yield frame({ ...head, choices: [], usage: usageOfRun(event.run) });
      yield "data: [DONE]\n\n";
    }
  }
}

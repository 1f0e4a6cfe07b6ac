import { untilAborted } from "../core/abort.ts";
import { isSwitchboardError, messageOf, SwitchboardError } from "../core/errors.ts";
import type { DeltaEvent } from "../core/events.ts";
import { textOf } from "../core/messages.ts";
import { costOf } from "../core/price.ts";
import type { Annotation, ProviderToolCall } from "../core/run.ts";
import { NO_USAGE, roundedUp, totalTokens } from "../core/usage.ts";
import type { ProviderEvent } from "../providers/provider.ts";
import { ProviderError } from "../providers/provider-error.ts";
import type { Prompt } from "./build-prompt.ts";
import type { Grant, PaidCall } from "./paid-call.ts";
import { ANSWER_TOOL } from "./plan-output.ts";
import { answerAsText } from "./raw-text/answer-as-text.ts";
import type { Filter, ReadEvent } from "./raw-text/filter.ts";
import { thinkingTags } from "./raw-text/thinking-tags.ts";
import { writtenCalls } from "./raw-text/written-calls.ts";

/** Reasoning models can think for minutes before their first word. */
const DEFAULT_SILENCE_MS = 300_000;

type EventOf<Type> = Extract<ProviderEvent, { type: Type }>;

/** What one request to a vendor produced, however it ended. With neither `finish` nor `error`, it was stopped. */
export interface Attempt {
  prompt: Prompt;
  /** None when no request was sent. */
  callId?: string;
  grant?: Grant;
  /** The error is a budget's or an access rule's, and not a vendor's. */
  refused?: boolean;
  startedAt: string;
  text: string;
  reasoning: string;
  calls: EventOf<"tool_call">[];
  providerToolCalls: ProviderToolCall[];
  annotations: Annotation[];
  report?: EventOf<"usage">;
  finish?: EventOf<"finish">;
  error?: SwitchboardError;
}

/** Hears of an attempt's output as it arrives. */
export interface Listener {
  onDelta(event: DeltaEvent): void;
  /** All the text so far was this reasoning, as the closing `tag` has shown. */
  onReasoningFound(reasoning: string, tag: string): void;
}

export function emptyAttempt(prompt: Prompt): Attempt {
  const startedAt = new Date().toISOString();
  return { prompt, startedAt, text: "", reasoning: "", calls: [], providerToolCalls: [], annotations: [] };
}

function absorb(attempt: Attempt, event: ReadEvent, { onDelta, onReasoningFound }: Listener): void {
  switch (event.type) {
    case "text":
    case "reasoning":
      if (event.text) onDelta({ type: event.type === "text" ? "text.delta" : "reasoning.delta", text: event.text });
      attempt[event.type] += event.text;
      break;
    case "was_reasoning":
      attempt.reasoning = attempt.text.trim();
      attempt.text = "";
      onReasoningFound(attempt.reasoning, event.tag);
      break;
    case "tool_call":
      attempt.calls.push(event);
      break;
    case "provider_tool_call":
      attempt.providerToolCalls.push(event.call);
      break;
    case "annotation":
      attempt.annotations.push(event.annotation);
      break;
    case "usage":
      attempt.report = { ...event, usage: roundedUp(event.usage), extras: event.extras && roundedUp(event.extras) };
      break;
    case "finish":
      attempt.finish = event;
      break;
    case "tool_input":
    case "progress":
    case "end":
      break;
    default:
      event satisfies never;
  }
}

/** Some gateways fill the counts with zeros. Believing them would let a priced model answer for free, past any budget. */
function hasBlankReport({ report, text, reasoning, calls, prompt }: Attempt): boolean {
  if (!report || totalTokens(report.usage) > 0 || !(text || reasoning || calls.length > 0)) return false;
  return costOf(prompt.model.price, { ...NO_USAGE, inputTokens: 1, outputTokens: 1 }) !== 0n;
}

/** Claude's and Gemini's own APIs parse all that their models write, so what looks like markup there is meant as text. */
function filtersFor({ model, request, output }: Prompt): Filter[] {
  const mayBeRaw = model.provider.dialect !== "anthropic" && model.provider.dialect !== "gemini";
  const question = request.messages.findLast((message) => message.role === "user");
  const asked = request.instructions + textOf(question?.parts ?? []);
  return [
    thinkingTags({ asked, mayStartInside: mayBeRaw }),
    ...(mayBeRaw && request.tools.length > 0 ? [writtenCalls(request.tools)] : []),
    ...(output?.answerTool ? [answerAsText(ANSWER_TOOL)] : []),
  ];
}

/** Makes one request. Failure and Stop are part of the result, so that what arrived before them is kept. */
export async function attemptCall(
  call: PaidCall,
  prompt: Prompt,
  stop: AbortSignal,
  listener: Listener,
): Promise<Attempt> {
  const { model, request } = prompt;
  const attempt: Attempt = { ...emptyAttempt(prompt), callId: call.callId, grant: call.grant };
  const connection = new AbortController();
  const close = (): void => connection.abort();
  const silenceMs = model.timeoutMs ?? DEFAULT_SILENCE_MS;
  const silence = setTimeout(close, silenceMs);
  stop.addEventListener("abort", close);

  const take = filtersFor(prompt).reduceRight(
    (next, filter) => filter(next),
    (event: ReadEvent) => absorb(attempt, event, listener),
  );
  const read = async (): Promise<void> => {
    stop.throwIfAborted();
    for await (const event of call.stream({ ...request, signal: connection.signal })) {
      if (connection.signal.aborted) return;
      silence.refresh();
      take(event);
    }
  };

  try {
    await untilAborted(read(), connection.signal);
    if (!attempt.finish)
      throw new ProviderError("stream_interrupted", "The connection closed before the answer ended.");
  } catch (error) {
    attempt.finish = undefined;
    if (stop.aborted) return attempt;
    if (connection.signal.aborted) {
      attempt.error = new ProviderError("provider_timeout", `The vendor sent nothing for ${silenceMs / 1000} seconds.`);
    } else if (isSwitchboardError(error)) attempt.error = error;
    else attempt.error = new SwitchboardError("provider_error", messageOf(error), { cause: error });
  } finally {
    take({ type: "end" });
    if (hasBlankReport(attempt)) attempt.report = undefined;
    clearTimeout(silence);
    stop.removeEventListener("abort", close);
    close();
  }
  return attempt;
}

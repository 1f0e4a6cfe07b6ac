// A span in the terms of OpenTelemetry's GenAI conventions. Its `content` is never read here.

import type { Attributes } from "@opentelemetry/api";
import type { Catalog } from "../../catalog/catalog.ts";
import { PROVIDER_KINDS, presetOf } from "../../providers/vendors/presets.ts";
import type { ModelSpan, Span } from "../shapes.ts";

interface Description {
  name: string;
  attributes: Attributes;
}

/** A provider in code has a kind without a preset. */
function wellKnownName(kind: string | undefined): string | undefined {
  const known = PROVIDER_KINDS.find((each) => each === kind);
  return known && presetOf({ kind: known }).otelName;
}

function operation(name: string, target: string, attributes: Attributes): Description {
  return { name: `${name} ${target}`, attributes: { "gen_ai.operation.name": name, ...attributes } };
}

function describeCall(span: ModelSpan, { models, providers }: Catalog): Description {
  const { usage, provider } = span;
  const model = models.get(span.name)?.body.name ?? span.name;
  return operation("chat", model, {
    "gen_ai.provider.name": wellKnownName(providers.get(provider)?.body.kind) ?? provider,
    "gen_ai.request.model": model,
    "gen_ai.response.finish_reasons": span.finishReason ? [span.finishReason] : undefined,
    "gen_ai.usage.input_tokens": usage.inputTokens,
    "gen_ai.usage.output_tokens": usage.outputTokens,
    "gen_ai.usage.cache_read.input_tokens": usage.cachedTokens,
    "gen_ai.usage.cache_creation.input_tokens": usage.cacheWriteTokens,
    "gen_ai.usage.reasoning.output_tokens": usage.reasoningTokens,
    "switchboard.model": span.name,
    "switchboard.cost_usd": span.costUsd === null ? undefined : Number(span.costUsd),
    "switchboard.estimated": span.estimated,
    "switchboard.repeat": span.repeat,
  });
}

/** Tokens and cost are on model calls alone, so that a sum over spans counts each once. */
export function describeSpan(span: Span, catalog: Catalog): Description {
  switch (span.kind) {
    case "run":
      return operation("invoke_agent", span.name, {
        "gen_ai.agent.id": span.agent ?? undefined,
        "gen_ai.agent.name": span.name,
        "gen_ai.agent.version": span.agentVersion?.toString(),
        "switchboard.run.id": span.id,
        "switchboard.purpose": span.purpose,
      });
    case "model":
      return describeCall(span, catalog);
    case "tool":
      return operation("execute_tool", span.name, { "gen_ai.tool.name": span.name });
    case "approval":
      return { name: "approval", attributes: {} };
  }
}

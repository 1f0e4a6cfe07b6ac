import { type Context, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { OTLPTraceExporter as JsonExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { OTLPTraceExporter as ProtobufExporter } from "@opentelemetry/exporter-trace-otlp-proto";
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import {
  BasicTracerProvider,
  BatchSpanProcessor,
  RandomIdGenerator,
  type SpanExporter,
} from "@opentelemetry/sdk-trace-base";
import { type Catalog, loadCatalog } from "../../catalog/catalog.ts";
import { log } from "../../core/log.ts";
import type { Span } from "../shapes.ts";
import type { SpanTree } from "../span-tree.ts";
import type { Collector } from "./collector.ts";
import { describeSpan } from "./describe-span.ts";

/** The SDK keeps a failed export to itself. */
function withLogging(exporter: SpanExporter): SpanExporter {
  return {
    export: (spans, done) =>
      exporter.export(spans, (result) => {
        if (result.error) log.warn({ err: result.error }, `The collector did not take ${spans.length} spans`);
        done(result);
      }),
    shutdown: () => exporter.shutdown(),
  };
}

/** The SDK reads headers, timeouts, batching and sampling from the standard variables itself. */
export function openExporter({ url, json }: Collector): { add(tree: SpanTree): Promise<void>; close(): Promise<void> } {
  let traceId = "";
  // Not registered globally: Next would then send spans of its own, with addresses in them.
  const provider = new BasicTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ "service.name": "switchboard" }))
      .merge(detectResources({ detectors: [envDetector] })),
    idGenerator: { generateTraceId: () => traceId, generateSpanId: new RandomIdGenerator().generateSpanId },
    spanProcessors: [new BatchSpanProcessor(withLogging(new (json ? JsonExporter : ProtobufExporter)({ url })))],
  });
  const tracer = provider.getTracer("switchboard");

  function record(span: Span, parent: Context, tree: SpanTree, catalog: Catalog): void {
    const { name, attributes } = describeSpan(span, catalog);
    const kind = span.kind === "model" ? SpanKind.CLIENT : SpanKind.INTERNAL;
    const made = tracer.startSpan(name, { kind, attributes, startTime: new Date(span.startedAt) }, parent);
    made.setAttributes({
      "gen_ai.conversation.id": tree.conversationId,
      "user.id": tree.userId,
      "switchboard.status": span.status,
    });
    if (span.status === "failed")
      made.setStatus({ code: SpanStatusCode.ERROR }).setAttribute("error.type", span.errorCode ?? "_OTHER");
    for (const child of span.children) record(child, trace.setSpan(parent, made), tree, catalog);
    made.end(new Date(span.finishedAt ?? span.startedAt));
  }

  return {
    async add(tree) {
      const catalog = await loadCatalog();
      // The run's id, so that either leads to the other.
      traceId = tree.root.id.replaceAll("-", "");
      record(tree.root, ROOT_CONTEXT, tree, catalog);
    },
    close: () => provider.shutdown(),
  };
}

import { afterAll, expect, test, vi } from "vitest";
import { collectorOf } from "../../lib/traces/otel/collector.ts";
import type { Json } from "../simulator/types.ts";
import { bodyOf, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";

const received: { url?: string; headers: Json; body: string }[] = [];
const collector = await serve(async (request, response) => {
  received.push({ url: request.url, headers: request.headers, body: await bodyOf(request) });
  if (request.url === "/dead") request.socket.destroy();
  else response.end();
});
afterAll(collector.close);

const environment: Record<string, string> = {};
const { admin, vendor, restartRuns } = await startTestApp({ environment });
await admin.put("/agents/sums", { name: "Sums", instructions: "PRIVATE", model: "claude", tools: ["calculator"] });

/** Makes a run under these variables, and shuts down long before a batch is due. */
async function runWith(variables: Record<string, string>): Promise<Json> {
  received.length = 0;
  const all = { OTEL_BSP_SCHEDULE_DELAY: "600000", ...variables };
  Object.assign(environment, all);
  for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
  await restartRuns();
  vendor.reply(
    { error: { status: 503, message: "PRIVATE", headers: { "retry-after": "0" } } },
    { usage: { input: 100, output: 10 }, toolCalls: [{ name: "calculator", arguments: { expression: "PRIVATE" } }] },
    { text: "PRIVATE" },
  );
  const run = await admin.run({ input: "PRIVATE", agent: "sums" });
  for (const name of Object.keys(all)) delete environment[name];
  await restartRuns();
  vi.unstubAllEnvs();
  return run;
}

const valuesOf = ({ attributes }: Json): Json =>
  Object.fromEntries(attributes.map(({ key, value }: Json) => [key, Object.values(value)[0]]));

test("a run's spans reach the collector by shutdown, in GenAI terms and without text", async () => {
  const run = await runWith({
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
    OTEL_EXPORTER_OTLP_HEADERS: "x-team=blue",
    OTEL_SERVICE_NAME: "desk",
  });
  expect(received).toMatchObject([{ url: "/v1/traces", headers: { "x-team": "blue" } }]);
  expect(received[0]?.body).not.toContain("PRIVATE");
  const [{ resource, scopeSpans }] = JSON.parse(received[0]?.body ?? "").resourceSpans;
  const { spans } = scopeSpans[0];
  const chat = "chat claude-sonnet-4-5";
  expect(valuesOf(resource)["service.name"]).toBe("desk");
  expect(spans.map(({ name }: Json) => name)).toEqual([
    chat,
    chat,
    "execute_tool calculator",
    chat,
    "invoke_agent Sums",
  ]);
  const root = spans.pop();
  expect(Number(BigInt(root.startTimeUnixNano) / 1_000_000n)).toBe(Date.parse(run.createdAt));
  for (const span of spans)
    expect(span).toMatchObject({ traceId: run.id.replaceAll("-", ""), parentSpanId: root.spanId });
  expect(spans[0].status.code).toBe(2);
  expect(valuesOf(spans[1])).toMatchObject({
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": "anthropic",
    "gen_ai.usage.input_tokens": 100,
    "gen_ai.usage.output_tokens": 10,
    "switchboard.cost_usd": 0.00045,
    "switchboard.repeat": "retry",
  });
});

test("protobuf is the default, and a dead collector harms neither the run nor the shutdown", async () => {
  const run = await runWith({
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `${collector.url}/dead`,
    OTEL_EXPORTER_OTLP_TIMEOUT: "500",
  });
  expect(run.status).toBe("completed");
  expect(received[0]).toMatchObject({ url: "/dead", headers: { "content-type": "application/x-protobuf" } });
  expect(received[0]?.body).toContain("invoke_agent Sums");
});

test("nothing is sent when it is switched off, and a mistake never falls back to a default address", async () => {
  await runWith({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_SDK_DISABLED: "TRUE" });
  expect(received).toEqual([]);
  expect(collectorOf({})).toBeUndefined();
  expect(collectorOf({ OTEL_EXPORTER_OTLP_ENDPOINT: "no address" })).toBeUndefined();
  expect(
    collectorOf({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" }),
  ).toBeUndefined();
});

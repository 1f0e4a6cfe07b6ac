// The largest request of each kind that the limits allow, or the worst that has to be refused.

import { FORMAT, FORMAT_VERSION } from "../../lib/catalog/transfer/shapes.ts";

export interface LargeRequest {
  path: string;
  method?: string;
  body(): string | FormData | Blob;
}

const MB = 1024 * 1024;

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function json(path: string, value: () => unknown, method?: string): LargeRequest {
  return { path, method, body: () => JSON.stringify(value()) };
}

function schema(fields: number, name = "f"): object {
  return {
    type: "object",
    properties: Object.fromEntries(times(fields, (n) => [`${name}${n}`, { type: "string", maxLength: n + 1 }])),
  };
}

function upload(path: string, files: () => [name: string, text: string][]): LargeRequest {
  return {
    path,
    body() {
      const form = new FormData();
      for (const [name, text] of files()) form.append("file", new File([text], name));
      return form;
    },
  };
}

function completion(fields: () => object): LargeRequest {
  return json("/v1/chat/completions", () => ({
    model: "default",
    messages: [{ role: "user", content: "Hi" }],
    ...fields(),
  }));
}

const prose = (characters: number): string => times(characters / 10, (n) => `w${n % 99_991}`.padEnd(9, "x")).join(" ");
const httpTool = (parameters: object): object => ({
  kind: "http",
  description: "A tool.",
  method: "POST",
  url: "http://127.0.0.1:9/",
  parameters,
});
const agentsFile = (count: number, instructions: string): string =>
  btoa(
    JSON.stringify({
      format: FORMAT,
      formatVersion: FORMAT_VERSION,
      agents: Object.fromEntries(times(count, (n) => [`a${n}`, { name: `A${n}`, instructions, model: "default" }])),
    }),
  );
const png = (bytes: number): string =>
  `data:image/png;base64,${Buffer.concat([Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), Buffer.alloc(bytes, 7)]).toString("base64")}`;

export const REQUESTS: Record<string, LargeRequest> = {
  "32 MB of empty objects": { path: "/api/v1/runs", body: () => `{"metadata":{"a":[${"{},".repeat(11_000_000)}{}]}}` },
  "490,000 wrong values": json("/api/v1/runs", () => ({ input: "Hi", attachments: times(490_000, () => 1) })),
  "490,000 wrong messages": completion(() => ({ messages: times(490_000, () => 1) })),
  "490,000 keys": json("/api/v1/runs", () => ({
    input: "Hi",
    metadata: { lists: times(10, (list) => Object.fromEntries(times(49_000, (n) => [`k${list}_${n}`, 1]))) },
  })),
  "A message of 1 million characters": json("/api/v1/runs", () => ({ input: prose(1_000_000) })),
  "The same, on Auto": json("/api/v1/runs", () => ({ input: prose(1_000_000), agent: "auto" })),
  "A run with a schema of 11,000 fields": json("/api/v1/runs", () => ({
    input: "Hi",
    schema: schema(11_000),
    schemaRetries: 0,
  })),
  "/v1: 128 tools of 1,000 fields": completion(() => ({
    tools: times(128, (n) => ({ type: "function", function: { name: `t${n}`, parameters: schema(1000, `t${n}f`) } })),
  })),
  "/v1: 10,000 messages, 30 MB": completion(() => ({
    messages: times(10_000, (n) => ({ role: n % 2 ? "user" : "assistant", content: `${n} ${prose(3000)}` })),
  })),
  "/v1: a picture of 20 MB": completion(() => ({
    messages: [{ role: "user", content: [{ type: "image_url", image_url: { url: png(20 * MB - 100) } }] }],
  })),
  "Embeddings of 30 MB": json("/api/v1/embeddings", () => ({
    model: "vectors",
    input: times(30, () => prose(1_000_000)),
  })),
  "Saving a schema of 11,000 fields": json("/api/v1/schemas/large", () => ({ jsonSchema: schema(11_000) }), "PUT"),
  "Saving 200 tools of 300 fields": json("/api/v1/tool-batches", () => ({
    tools: times(200, (n) => ({ key: `t${n}`, tool: httpTool(schema(300, `t${n}f`)) })),
  })),
  "An API description of 20 MB": json("/api/v1/openapi-previews", () => {
    const post = (n: number): object => ({
      description: prose(8000),
      requestBody: { content: { "application/json": { schema: schema(40, `p${n}f`) } } },
    });
    return {
      document: JSON.stringify({
        openapi: "3.0.0",
        paths: Object.fromEntries(times(2000, (n) => [`/p${n}`, { post: post(n) }])),
      }),
    };
  }),
  "Previewing a file of 5,000 agents": json("/api/v1/agent-import-previews", () => ({
    file: agentsFile(5000, prose(1500)),
  })),
  "Importing a file of 1,000 agents": json("/api/v1/agent-imports", () => ({
    file: agentsFile(1000, prose(9000)),
    acceptWarnings: true,
  })),
  "A table of 250,000 rows": upload("/api/v1/files", () => [
    ["table.csv", times(250_000, (n) => `${n},name ${n},1.5`).join("\n")],
  ]),
  "Knowledge documents of 18 MB": upload("/api/v1/knowledge/large/documents", () =>
    times(2, (n) => [`${n}.txt`, prose(9_000_000)]),
  ),
  "A chat import with one chat of 20 MB": {
    path: "/api/v1/me/imports",
    body() {
      const messages = times(4000, (n) => ({
        uuid: `m${n}`,
        sender: n % 2 ? "assistant" : "human",
        text: prose(5000),
        created_at: "2026-01-01T00:00:00Z",
      }));
      return new Blob([
        JSON.stringify([{ uuid: "c", name: "Long", created_at: "2026-01-01T00:00:00Z", chat_messages: messages }]),
      ]);
    },
  },
};

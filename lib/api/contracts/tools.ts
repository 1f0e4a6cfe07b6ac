import { z } from "zod";
import type { ServerCheck } from "../../catalog/check-mcp-server.ts";
import type { EntryView } from "../../catalog/shapes.ts";
import { toolShape } from "../../catalog/tool-shapes.ts";
import type { BuiltInTool } from "../../catalog/tools.ts";
import type { TryOutcome } from "../../catalog/try-tool.ts";
import type { Page } from "../../core/page.ts";
import { jsonObjectShape, keyShape } from "../../schemas/field-shapes.ts";
import type { ApiDescription } from "../../tools/openapi/read-openapi.ts";
import { contract, returns } from "./contract.ts";

const MAX_BATCH = 200;
const action = { method: "POST", access: "admin" } as const;

export const toolContracts = {
  listBuiltIn: contract({
    method: "GET",
    path: "/api/v1/built-in-tools",
    access: "admin",
    summary: "List the built-in tools",
    returns: returns<Page<BuiltInTool>>(),
  }),
  tryTool: contract({
    ...action,
    path: "/api/v1/tool-tries",
    summary: "Run the saved tool `key`, or the draft `tool` with the secrets of `key`",
    body: z
      .strictObject({
        key: keyShape.optional(),
        tool: toolShape.optional(),
        arguments: jsonObjectShape.default({}),
        confirmed: z.boolean().optional().describe("Without it, a tool that may change something answers 409."),
      })
      .refine(({ key, tool }) => key || tool, "Give a `key`, a `tool`, or both."),
    response: z.object({ result: z.unknown().optional(), error: z.string().optional(), durationMs: z.int() }),
    returns: returns<TryOutcome>(),
  }),
  saveBatch: contract({
    ...action,
    path: "/api/v1/tool-batches",
    summary: "Save several tools, all or none. One without a `version` must be new.",
    body: z.strictObject({
      tools: z
        .array(z.strictObject({ key: keyShape, tool: toolShape, version: z.int().min(0).optional() }))
        .min(1, "Choose at least one.")
        .max(MAX_BATCH, `Choose at most ${MAX_BATCH} at a time.`),
    }),
    returns: returns<Page<EntryView<"tools">>>(),
  }),
  previewOpenApi: contract({
    ...action,
    path: "/api/v1/openapi-previews",
    summary: "Read an OpenAPI 3 document, and list its operations as tools. Nothing is saved.",
    body: z.strictObject({
      document: z.string().describe("JSON or YAML."),
      encoding: z.literal("base64").optional().describe("For a file's bytes, in any text encoding."),
    }),
    returns: returns<ApiDescription>(),
  }),
  checkMcpServer: contract({
    ...action,
    path: "/api/v1/mcp-servers/{key}/checks",
    summary: "Check an MCP server's health, and list its tools",
    body: z.strictObject({ reconnect: z.boolean().optional() }),
    returns: returns<ServerCheck>(),
  }),
};

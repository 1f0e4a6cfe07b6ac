import type { JsonObject } from "../../core/json.ts";
import type { CompiledSchema } from "../../schemas/validate.ts";
import type { RunnableTool } from "../tool.ts";
import type { McpConnection } from "./connection.ts";
import { readResult } from "./read-result.ts";

export interface McpToolConfig {
  /** The server's name for the tool. */
  name: string;
  description: string;
  parameters: JsonObject;
  readOnly?: boolean;
  approval?: "never" | "always";
  idempotent?: boolean;
  timeoutMs?: number;
}

/** The signal carries the tool's timeout, so the SDK's own, of one minute, is moved out of the way. */
const SDK_TIMEOUT_MS = 24 * 3_600_000;

export function mcpTool(
  name: string,
  config: McpToolConfig,
  parameters: CompiledSchema,
  connection: (userId?: string) => Promise<McpConnection>,
): RunnableTool {
  return {
    name,
    description: config.description,
    parameters,
    needsApproval: config.approval ? config.approval === "always" : !config.readOnly,
    idempotent: config.idempotent,
    inReplay: config.readOnly ? "reads" : undefined,
    timeoutMs: config.timeoutMs,
    async execute(args, { signal, user, files }) {
      const { CallToolResultSchema } = await import("./sdk.ts");
      const call = { method: "tools/call", params: { name: config.name, arguments: args as JsonObject } } as const;
      // `callTool` checks results only on a client that has listed the tools, which would differ from node to node.
      const result = await (await connection(user?.id)).request(
        (client) => client.request(call, CallToolResultSchema, { signal, timeout: SDK_TIMEOUT_MS }),
        signal,
      );
      return readResult(result, config.name, files);
    },
  };
}

import { Headers } from "undici";
import { sha256 } from "../../core/digest.ts";
import { messageOf, rootCause } from "../../core/errors.ts";
import { type JsonObject, tryParseJson } from "../../core/json.ts";
import { redact } from "../../core/redact.ts";
import type { CompiledSchema } from "../../schemas/validate.ts";
import type { RunnableTool } from "../tool.ts";
import { buildRequest, type HttpMethod, type Placement } from "./build-request.ts";
import { guardedFetch } from "./guarded-fetch.ts";
import { readResponse } from "./read-response.ts";

export interface HttpToolConfig extends Placement {
  description: string;
  parameters: JsonObject;
  method: HttpMethod;
  url: string;
  headers?: Record<string, string>;
  approval?: "never" | "always";
  idempotent?: boolean;
  timeoutMs?: number;
  allowPrivateNetwork?: boolean;
}

export function httpTool(name: string, config: HttpToolConfig, parameters: CompiledSchema): RunnableTool {
  const readsOnly = config.method === "GET";
  return {
    name,
    description: config.description,
    parameters,
    needsApproval: config.approval ? config.approval === "always" : !readsOnly,
    idempotent: config.idempotent,
    timeoutMs: config.timeoutMs,
    async execute(args, { runId, toolCallId, signal }) {
      const { url, body } = buildRequest(config.method, config.url, args as JsonObject, config);
      const headers = new Headers(config.headers);
      if (body && !headers.has("content-type")) headers.set("content-type", "application/json");
      headers.set("idempotency-key", sha256(`${runId}:${toolCallId}`).slice(0, 32));

      const send = guardedFetch(config.allowPrivateNetwork);
      const response = await send(url, { method: config.method, headers, body, signal }).catch((error: unknown) => {
        throw new Error(`The request to ${url.host} failed: ${messageOf(rootCause(error))}`);
      });
      // A server that echoes its request must not hand the secret headers to the model or the chat.
      const text = redact(await readResponse(response, url.host), Object.values(config.headers ?? {}));
      if (!response.ok) throw new Error(`${url.host} answered ${response.status}: ${text.slice(0, 2000)}`);
      if (!text) return { status: response.status };
      // JSON with integers that a double cannot hold stays text, so that ids keep every digit.
      return /(^|[:[,])\s*-?\d{16}/.test(text) ? text : (tryParseJson(text) ?? text);
    },
  };
}

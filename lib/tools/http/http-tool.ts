import { Headers, type Response } from "undici";
import { sha256 } from "../../core/digest.ts";
import { messageOf, rootCause } from "../../core/errors.ts";
import { type JsonObject, tryParseJson } from "../../core/json.ts";
import { redact } from "../../core/redact.ts";
import { compileJsonSchema } from "../../schemas/validate.ts";
import type { RunnableTool } from "../tool.ts";
import { buildRequest, type HttpMethod, type Placement } from "./build-request.ts";
import { guardedFetch } from "./guarded-fetch.ts";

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

/** Reading stops here; the loop then cuts the text to what a model is given. */
const MAX_RESPONSE_BYTES = 1024 * 1024;

function decoderFor(response: Response): TextDecoder {
  const charset = /charset="?([\w-]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
  try {
    return new TextDecoder(charset);
  } catch {
    return new TextDecoder();
  }
}

async function readText(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_RESPONSE_BYTES) break;
  }
  return decoderFor(response).decode(Buffer.concat(chunks));
}

export function httpTool(name: string, config: HttpToolConfig): RunnableTool {
  const readsOnly = config.method === "GET";
  return {
    name,
    description: config.description,
    parameters: compileJsonSchema({ type: "object", ...config.parameters }),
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
      const text = redact(await readText(response), Object.values(config.headers ?? {}));
      if (!response.ok) throw new Error(`${url.host} answered ${response.status}: ${text.slice(0, 2000)}`);
      if (!text) return { status: response.status };
      // JSON with integers that a double cannot hold stays text, so that ids keep every digit.
      return /[:[,]\s*-?\d{16}/.test(text) ? text : (tryParseJson(text) ?? text);
    },
  };
}

import type { Response } from "undici";
import { sha256 } from "../../core/digest.ts";
import { messageOf, rootCause } from "../../core/errors.ts";
import type { JsonObject } from "../../core/json.ts";
import { redact } from "../../core/redact.ts";
import type { CompiledSchema } from "../../schemas/validate.ts";
import type { RunnableTool, ToolContext } from "../tool.ts";
import { buildRequest, type HttpMethod, type RequestSettings, readsOnly, takesFields } from "./build-request.ts";
import { callerHeaders } from "./caller-headers.ts";
import { guardedFetch } from "./guarded-fetch.ts";
import { secretValues } from "./secret-values.ts";
import { authorization, type SignIn, secretsWithin } from "./sign-in.ts";
import { formEncoded } from "./styles.ts";
import { toResult } from "./to-result.ts";
import { type Body, type BodySettings, type SentFile, writeBody } from "./write-body.ts";

export interface HttpToolConfig extends RequestSettings, BodySettings {
  description: string;
  parameters: JsonObject;
  method: HttpMethod;
  url: string;
  headers?: Record<string, string>;
  identifyCaller?: boolean;
  approval?: "never" | "always";
  idempotent?: boolean;
  timeoutMs?: number;
  allowPrivateNetwork?: boolean;
}

/** With what its connection adds. */
export interface ConnectedConfig extends HttpToolConfig {
  signIn?: SignIn;
}

function headersFor(config: HttpToolConfig, body: Body | undefined, context: ToolContext): Headers {
  const headers = new Headers(config.headers);
  // Only the written body knows its boundary, so a multipart type is never taken from the admin's headers.
  if (body && (!headers.has("content-type") || config.bodyFormat === "multipart"))
    headers.set("content-type", body.contentType);
  // The same after a restart, so that the service can tell a repeated call from a new one.
  headers.set("idempotency-key", sha256(`${context.runId}:${context.toolCallId}`).slice(0, 32));
  if (config.identifyCaller) for (const [name, value] of callerHeaders(context)) headers.set(name, value);
  return headers;
}

/** Gives the response, and every secret that went out for it. */
async function sendSignedIn(
  { method, signIn, allowPrivateNetwork, ...config }: ConnectedConfig,
  url: URL,
  request: { headers: Headers; body: Body["content"] | undefined; signal: AbortSignal },
): Promise<{ response: Response; secrets: string[] }> {
  const send = guardedFetch(allowPrivateNetwork);
  const keys = secretValues(config.query);
  const secrets = [...secretValues(config.headers), ...keys, ...keys.map(formEncoded), ...secretsWithin(signIn)];
  const attempt = async (refused?: string): Promise<Response> => {
    if (signIn) {
      const value = await authorization(signIn, send, refused);
      request.headers.set("authorization", value);
      secrets.push(value);
    }
    return send(url, { method, ...request, headers: [...request.headers] }).catch((error: unknown) => {
      throw new Error(`The request to ${url.host} failed: ${redact(messageOf(rootCause(error)), secrets)}`);
    });
  };
  const response = await attempt();
  // A token can be revoked before its time. A 401 from the address that was called means that nothing was done.
  const isRefused = response.status === 401 && new URL(response.url).pathname === url.pathname;
  if (!isRefused || signIn?.kind !== "oauth") return { response, secrets };
  await response.body?.cancel();
  return { response: await attempt(request.headers.get("authorization") ?? undefined), secrets };
}

/** Where the admin's own header announces JSON, many servers refuse an empty body. */
function emptyBody({ method, headers }: HttpToolConfig): JsonObject | undefined {
  return takesFields(method) && new Headers(headers).get("content-type")?.includes("json") ? {} : undefined;
}

function openFile({ files }: ToolContext, name: string): Promise<SentFile> {
  if (!files) throw new Error(`The file "${name}" can be sent only from a conversation that has it.`);
  return files.read(name);
}

export function httpTool(name: string, config: ConnectedConfig, parameters: CompiledSchema): RunnableTool {
  return {
    name,
    description: config.description,
    parameters,
    needsApproval: config.approval ? config.approval === "always" : !readsOnly(config.method),
    idempotent: config.idempotent,
    inReplay: readsOnly(config.method) ? "reads" : undefined,
    timeoutMs: config.timeoutMs,
    async execute(args, context) {
      const { url, body: value = emptyBody(config) } = buildRequest(
        config.method,
        config.url,
        args as JsonObject,
        config,
      );
      const body = value === undefined ? undefined : await writeBody(value, config, (file) => openFile(context, file));
      const request = { headers: headersFor(config, body, context), body: body?.content, signal: context.signal };
      const { response, secrets } = await sendSignedIn(config, url, request);
      return toResult(response, { method: config.method, url, secrets }, context.files);
    },
  };
}

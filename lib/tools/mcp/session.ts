import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import type { FetchLike, Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { ErrorCode } from "@modelcontextprotocol/sdk/types.js";
import { untilAborted } from "../../core/abort.ts";
import { messageOf, rootCause } from "../../core/errors.ts";
import { log } from "../../core/log.ts";
import { guardedFetch } from "../http/guarded-fetch.ts";

export type McpTarget =
  | { url: string; headers?: Record<string, string>; allowPrivateNetwork?: boolean }
  | { command: string; args?: string[]; env?: Record<string, string>; cwd?: string };

const CONNECT_TIMEOUT_MS = 20_000;
const GOODBYE_TIMEOUT_MS = 1000;
const KEPT_OUTPUT_CHARACTERS = 500;

export interface Session {
  client: Client;
  /** Settles once the handshake has succeeded or failed. */
  ready: Promise<void>;
  /** The requests under way. */
  pending: Set<Promise<unknown>>;
  close(): Promise<void>;
}

/** JSON-RPC's own codes are negative, and the SDK gives an HTTP status as a positive one. */
export function codeOf(error: unknown): number | undefined {
  const code: unknown = Object(error).code;
  return typeof code === "number" ? code : undefined;
}

/** Whether the way to the server failed, as opposed to one request being refused or given up. */
export function isConnectionFailure(error: unknown): boolean {
  const code = codeOf(error);
  return code === undefined || code >= -1 || code === ErrorCode.ConnectionClosed;
}

export function describeFailure(error: unknown): string {
  const code = codeOf(error) ?? 0;
  const reason = messageOf(rootCause(error)).replace(/^Streamable HTTP error: (Error POSTing to endpoint: )?/, "");
  return code >= 300 ? `It answered ${code}. ${reason.slice(0, 300)}`.trim() : reason.slice(0, 2000);
}

function transportFor(target: McpTarget, onOutput: (text: string) => void): Transport {
  if ("url" in target) {
    const send = guardedFetch(target.allowPrivateNetwork);
    // Undici's types and the platform's describe the same objects, and do not match.
    const fetch = send as unknown as FetchLike;
    return new StreamableHTTPClientTransport(new URL(target.url), { fetch, requestInit: { headers: target.headers } });
  }
  // Of our own environment the SDK passes on only a few harmless variables, such as PATH and HOME.
  const transport = new StdioClientTransport({ ...target, stderr: "pipe" });
  transport.stderr?.on("data", (chunk) => onOutput(String(chunk)));
  return transport;
}

/** Starts connecting. `onEnd` is called when the session can no longer be used, for whatever reason. */
export function openSession(target: McpTarget, onEnd: () => void): Session {
  let output = "";
  const transport = transportFor(target, (text) => {
    output = (output + text).slice(-KEPT_OUTPUT_CHARACTERS);
  });
  const client = new Client({ name: "switchboard", version: "1" });
  client.onclose = onEnd;

  let closing: Promise<void> | undefined;
  const sayGoodbye = async (): Promise<void> => {
    if (transport instanceof StreamableHTTPClientTransport) {
      await untilAborted(transport.terminateSession(), AbortSignal.timeout(GOODBYE_TIMEOUT_MS)).catch(
        (error: unknown) => log.debug({ code: codeOf(error) }, "An MCP server did not confirm the end of a session"),
      );
    }
    await client.close();
  };
  const close = (): Promise<void> => (closing ??= sayGoodbye());

  const pending = new Set<Promise<unknown>>();
  // When an answer's stream breaks, the SDK leaves its call waiting. If the server is gone, closing ends that wait.
  client.onerror = (error) => {
    if (pending.size === 0 || !error.message.startsWith("SSE stream disconnected")) return;
    client.ping().catch((failure: unknown) => (isConnectionFailure(failure) ? close() : undefined));
  };

  const deadline = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
  const ready = untilAborted(client.connect(transport), deadline).catch((error: unknown) => {
    onEnd();
    void close();
    const reason = deadline.aborted ? `No answer within ${CONNECT_TIMEOUT_MS / 1000} seconds.` : describeFailure(error);
    throw new Error(`Could not connect to the MCP server: ${reason}${output && `\nIts last output: ${output.trim()}`}`);
  });
  return { client, ready, pending, close };
}

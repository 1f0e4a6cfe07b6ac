import { messageOf, rootCause } from "../../core/errors.ts";

/** The SDK's `ErrorCode.ConnectionClosed`. */
const CONNECTION_CLOSED = -32_000;
const SDK_PREFIX = /^(Streamable HTTP error: |SSE error: )?(Error POSTing to endpoint( \(HTTP \d+\))?: )?/;

/** JSON-RPC's own codes are negative. The SDK gives an HTTP status as a positive one, or for SSE in the message. */
export function codeOf(error: unknown): number | undefined {
  const code: unknown = Object(error).code;
  if (typeof code === "number") return code;
  const status = /^Error POSTing to endpoint \(HTTP (\d+)\)/.exec(messageOf(error))?.[1];
  return status ? Number(status) : undefined;
}

/** Whether the way to the server failed, as opposed to one request being refused or given up. */
export function isConnectionFailure(error: unknown): boolean {
  const code = codeOf(error);
  return code === undefined || code >= -1 || code === CONNECTION_CLOSED;
}

/** Whether an answer to the first POST is one that a server of the older transport, or no MCP server, gives. */
export function isNotStreamable(error: unknown): boolean {
  const code = codeOf(error) ?? 0;
  return code === -1 || code === 501 || (code >= 400 && code < 500 && ![401, 403, 429].includes(code));
}

/** Whether the one stream of the older transport could not be opened, or has ended. */
export function isSseFailure(error: unknown): boolean {
  return messageOf(error).startsWith("SSE error: ");
}

export function describeFailure(error: unknown): string {
  const code = codeOf(error) ?? 0;
  const reason = messageOf(rootCause(error)).replace(SDK_PREFIX, "").trim();
  if (code < 300) return reason.slice(0, 2000);
  const isPage = reason.startsWith("<");
  return isPage ? `It answered ${code} with a web page.` : `It answered ${code}. ${reason.slice(0, 300)}`.trim();
}

import { isSwitchboardError } from "../core/errors.ts";
import { log } from "../core/log.ts";

/** Any other error of ours is the request's fault, and a 400. */
const STATUSES: Record<string, number> = {
  unauthorized: 401,
  budget_exceeded: 402,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  secret_unreadable: 409,
  too_large: 413,
  too_fast: 429,
  not_ready: 503,
};

export function errorResponse(error: unknown): Response {
  if (isSwitchboardError(error)) {
    const { code, message, details } = error;
    const wait = (details as { retryAfterSeconds?: number } | undefined)?.retryAfterSeconds;
    return Response.json(
      { error: { code, message, details } },
      { status: STATUSES[code] ?? 400, headers: wait ? { "retry-after": String(wait) } : {} },
    );
  }
  log.error({ err: error }, "A request failed");
  const message = "Something went wrong on the server. Try again; the server's log has the cause.";
  return Response.json({ error: { code: "internal", message } }, { status: 500 });
}

// Sending a request to the HTTP API, and how one fails. `client.ts` puts the routes' types on top.

import type { FieldIssue } from "@/lib/core/errors.ts";
import { describeProxyRefusal } from "@/lib/core/proxy-refusal.ts";

export class ApiError extends Error {
  /** 0 when the server could not be reached. */
  readonly status: number;
  readonly code: string;
  readonly details: unknown;

  constructor(status: number, { code, message, details }: { code: string; message: string; details?: unknown }) {
    super(message);
    this.status = status;
    this.code = code;
    this.details = details;
  }
}

export function isWorthRetrying(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500);
}

/** The server's complaints about single fields, if that is what the error is. */
export function fieldIssues(error: unknown): FieldIssue[] {
  return error instanceof ApiError && Array.isArray(error.details) ? error.details : [];
}

export interface RequestOptions {
  /** Sent as JSON, unless it is `FormData` or a file. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** Resolves to a successful response, and throws `ApiError` for any other. */
export async function request(
  method: string,
  url: string,
  { body, headers, signal }: RequestOptions = {},
): Promise<Response> {
  const isJson = body !== undefined && !(body instanceof FormData || body instanceof Blob);
  const response = await fetch(url, {
    method,
    signal,
    headers: { ...(isJson && { "content-type": "application/json" }), ...headers },
    body: isJson ? JSON.stringify(body) : (body as FormData | Blob | undefined),
  }).catch((error: unknown) => {
    if (signal?.aborted) throw error;
    throw unreachable();
  });
  return successful(response);
}

export function unreachable(): ApiError {
  const message = "The server could not be reached. Check your connection, and try again.";
  return new ApiError(0, { code: "offline", message });
}

let isLeaving = false;

/** Ends the sign-in on purpose. A request that is refused meanwhile must not lead the next person back to this page. */
export async function leave(endSignIn: () => Promise<unknown>): Promise<void> {
  isLeaving = true;
  try {
    await endSignIn();
  } catch (error) {
    isLeaving = false;
    throw error;
  }
  location.assign("/sign-in");
}

/** Throws `ApiError` unless the response is a success. */
export async function successful(response: Response): Promise<Response> {
  if (response.ok) return response;
  if (response.status === 401 && !isLeaving)
    location.assign(`/sign-in?next=${encodeURIComponent(location.pathname + location.search)}`);
  // A proxy's error is a page, or JSON of its own.
  const answer = await response.json().catch(() => undefined);
  throw new ApiError(
    response.status,
    answer?.error?.message ? answer.error : { code: "http", message: describeProxyRefusal(response.status) },
  );
}

import { isSwitchboardError, messageOf, rootCause } from "../core/errors.ts";
import { isJsonObject, type JsonObject } from "../core/json.ts";
import { ProviderError, type ProviderErrorCode } from "./provider-error.ts";

export interface VendorFailure {
  /** None for an error reported inside a stream that began with 200. */
  status?: number;
  headers?: Headers;
  /** The parsed body, or its text. */
  body: unknown;
}

const BROKEN_CONNECTION = ["UND_ERR_SOCKET", "ECONNRESET"];

const LEADS: Partial<Record<ProviderErrorCode, string>> = {
  provider_auth: "The vendor did not accept the API key",
  provider_quota: "The vendor account is out of credit",
  provider_rejected: "The vendor rejected the request",
  context_length: "The conversation is too long for this model",
  rate_limited: "The vendor's rate limit was reached",
  provider_unavailable: "The vendor is unavailable",
};

function innerError(body: unknown): JsonObject {
  if (Array.isArray(body)) return innerError(body[0]);
  if (!isJsonObject(body)) return { message: body };
  return body.error ? innerError(body.error) : body;
}

function classify(status: number | undefined, kind: string, words: string): ProviderErrorCode {
  if (status === 402 || /insufficient_quota|billing_error/.test(kind)) return "provider_quota";
  if (status === 401 || status === 403 || /authentication|api_key/i.test(kind)) return "provider_auth";
  if (status === 429 || /rate_?limit/i.test(kind)) return "rate_limited";
  if (/context_length|context (length|window)|prompt is too long/i.test(kind + words)) return "context_length";
  if (status === undefined) return /invalid|not_found/.test(kind) ? "provider_rejected" : "provider_unavailable";
  return status >= 500 || status === 408 || status === 409 ? "provider_unavailable" : "provider_rejected";
}

/** The wait that the vendor asks for. Azure sends `retry-after-ms: 0` beside a real `retry-after`. */
function requestedWait(headers: Headers | undefined): number | undefined {
  const ms = Number(headers?.get("retry-after-ms"));
  if (ms > 0) return ms;
  const after = headers?.get("retry-after");
  if (!after) return undefined;
  const wait = Number.isNaN(Number(after)) ? Date.parse(after) - Date.now() : Number(after) * 1000;
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

/** Reads the error shapes that vendors use, over HTTP or inside a stream. */
export function vendorError({ status, headers, body }: VendorFailure): ProviderError {
  const error = innerError(body);
  const said = error.message ?? error.detail ?? "no reason given";
  const words = (typeof said === "string" ? said : JSON.stringify(said)).slice(0, 1000);
  const reported = status ?? [error.status_code, error.code].find((value) => typeof value === "number");
  const code = classify(reported, `${error.type} ${error.code} ${error.status}`, words);
  const advice = headers?.get("x-should-retry");
  return new ProviderError(code, `${LEADS[code]}${reported ? ` (${reported})` : ""}: ${words}`, {
    retryable: advice && code !== "provider_quota" ? advice === "true" : undefined,
    retryAfterMs: requestedWait(headers),
  });
}

/** Maps what the OpenAI and Anthropic SDKs throw, and a failed connection, for the server at `baseUrl`. */
export function requestError(thrown: unknown, baseUrl: string): Error {
  if (isSwitchboardError(thrown)) return thrown;
  const { status, headers, error } = thrown as { status?: number; headers?: Headers; error?: unknown };
  if (status) return vendorError({ status, headers, body: error ?? messageOf(thrown).replace(/^\d+ /, "") });
  const cause = rootCause(thrown);
  // A connection that was made and then broke may have carried the whole request.
  const billed = cause instanceof SyntaxError || BROKEN_CONNECTION.includes(String(Object(cause).code));
  return new ProviderError("provider_unreachable", `Could not reach ${new URL(baseUrl).host}: ${messageOf(cause)}`, {
    billed,
  });
}

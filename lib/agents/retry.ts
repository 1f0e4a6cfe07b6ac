import { isProviderError } from "../providers/provider-error.ts";

/** A vendor that asks for a longer wait than this is not retried: nobody watches a spinner that long. */
const MAX_WAIT_MS = 60_000;

/** How long to wait before retry number `retry` (from 0), or `undefined` when the error is final. */
export function retryDelay(error: unknown, retry: number): number | undefined {
  if (!isProviderError(error) || !error.retryable) return undefined;
  if (error.retryAfterMs !== undefined) return error.retryAfterMs <= MAX_WAIT_MS ? error.retryAfterMs : undefined;
  return Math.min(500 * 2 ** retry, 8000) * (1 - Math.random() / 4);
}

import { isJsonObject, type JsonObject } from "../../core/json.ts";
import { ProviderError } from "../provider-error.ts";
import { type VendorFailure, vendorError } from "../vendor-errors.ts";

function detailsOf(body: unknown): JsonObject[] {
  if (Array.isArray(body)) return detailsOf(body[0]);
  const details = isJsonObject(body) && isJsonObject(body.error) && body.error.details;
  return Array.isArray(details) ? details.filter(isJsonObject) : [];
}

/** Google answers 400 to a bad key and to a long prompt, and puts the wait in the body. */
export function geminiError(failure: VendorFailure): ProviderError {
  const error = vendorError(failure);
  const details = detailsOf(failure.body);
  const said = error.message.slice(error.message.indexOf(":"));
  if (details.some(({ reason }) => reason === "API_KEY_INVALID") || /API key (not valid|expired)/.test(said)) {
    return new ProviderError("provider_auth", `The vendor did not accept the API key${said}`);
  }
  if (/input token count.* exceeds/i.test(said)) {
    return new ProviderError("context_length", `The conversation is too long for this model${said}`);
  }
  const seconds = Number.parseFloat(String(details.find((detail) => detail.retryDelay)?.retryDelay));
  if (Number.isNaN(seconds)) return error;
  return new ProviderError(error.code, error.message, { retryable: error.retryable, retryAfterMs: seconds * 1000 });
}

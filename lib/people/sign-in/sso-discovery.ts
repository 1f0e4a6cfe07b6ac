import { invalidField, messageOf, rootCause } from "../../core/errors.ts";
import { isJsonObject, tryParseJson } from "../../core/json.ts";
import { vendorFetch } from "../../providers/vendor-fetch.ts";

const TIMEOUT_MS = 10_000;
const ENDPOINTS = ["authorization_endpoint", "token_endpoint", "userinfo_endpoint"];

/** Goes through the operator's proxy, as calls to vendors do, and does not wait for ever. */
export const issuerFetch: typeof fetch = (input, init) =>
  vendorFetch(input, { ...init, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) });

function refuse(message: string): never {
  throw invalidField("issuer", message);
}

async function readDocument(url: string): Promise<{ status: number; document: unknown }> {
  try {
    const response = await issuerFetch(url);
    return { status: response.status, document: tryParseJson(await response.text()) };
  } catch (error) {
    return refuse(`${url} could not be reached: ${messageOf(rootCause(error))}`);
  }
}

/** Makes the checks that signing in will make, so that the admin hears of a problem before anyone else does. */
export async function checkDiscovery(issuer: string): Promise<void> {
  const url = `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
  const { status, document } = await readDocument(url);
  if (status !== 200) refuse(`${url} answered ${status}. Check the issuer's address.`);
  if (!isJsonObject(document) || typeof document.issuer !== "string") {
    refuse(`${url} is not an OpenID Connect discovery document. Check the issuer's address.`);
  }
  if (URL.parse(document.issuer)?.href !== new URL(issuer).href) {
    refuse(`This provider calls itself ${document.issuer}. Enter exactly that.`);
  }
  const missing = ENDPOINTS.find((name) => typeof document[name] !== "string");
  if (missing) refuse(`This provider's discovery document has no ${missing}.`);
}

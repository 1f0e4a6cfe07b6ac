import type { OAuthClientInformation, OAuthClientMetadata } from "@modelcontextprotocol/sdk/shared/auth.js";
import type { RemoteTarget } from "../transports.ts";
import type { Issuer } from "./discover.ts";
import { explain, oauthFetch, signInFailed } from "./requests.ts";
import { coversScope, joinScopes } from "./scopes.ts";

/** Who Switchboard is to an authorization server. */
export interface Registration extends OAuthClientInformation {
  token_endpoint_auth_method?: string;
  scope?: string;
  /** In PEM, in place of `client_secret`. */
  privateKey?: string;
}

/** The first is what most MCP clients use, and so what servers are best tested with. */
const AUTH_METHODS = ["none", "client_secret_post", "client_secret_basic"];

export function describeClient(redirectUri: string): OAuthClientMetadata {
  return {
    client_name: "Switchboard",
    redirect_uris: [redirectUri],
    grant_types: ["authorization_code", "refresh_token"],
    response_types: ["code"],
    token_endpoint_auth_method: "none",
  };
}

/**
 * Registers a client. A service can instead read one's description from `documentUrl`, but only if it can reach this
 * workspace, which is often not so. That is therefore the second choice.
 */
export async function register(
  target: RemoteTarget,
  { url, metadata, knownScope }: Issuer,
  { redirectUri, documentUrl, scope }: { redirectUri: string; documentUrl: string; scope?: string },
): Promise<Registration> {
  if (metadata && !metadata.registration_endpoint) {
    if (metadata.client_id_metadata_document_supported && documentUrl.startsWith("https:"))
      return { client_id: documentUrl };
    throw signInFailed(
      "The sign-in service does not register clients by itself. " +
        `An admin can register one with the redirect address ${redirectUri}, and enter its ID on the MCP server's page.`,
    );
  }
  const method = AUTH_METHODS.find((each) => metadata?.token_endpoint_auth_methods_supported?.includes(each));
  const { registerClient } = await import("../sdk.ts");
  return registerClient(url, {
    metadata,
    clientMetadata: { ...describeClient(redirectUri), token_endpoint_auth_method: method },
    scope: joinScopes(scope, knownScope),
    fetchFn: oauthFetch(target),
  }).catch(explain("The sign-in service did not register Switchboard"));
}

/** Whether another person can sign in through this registration now. */
export function isUsable(
  { client_secret_expires_at: expiry, scope }: Registration,
  wanted: string | undefined,
): boolean {
  return (!expiry || expiry * 1000 > Date.now()) && (scope === undefined || coversScope(scope, wanted));
}

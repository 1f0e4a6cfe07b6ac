import type { AuthorizationServerMetadata } from "@modelcontextprotocol/sdk/shared/auth.js";
import type { FetchLike } from "@modelcontextprotocol/sdk/shared/transport.js";
import { isSwitchboardError, messageOf } from "../../../core/errors.ts";
import { tryParseJson } from "../../../core/json.ts";
import type { Challenge } from "../bearer.ts";
import { mcpConnection } from "../connection.ts";
import { listTools } from "../list-tools.ts";
import type { RemoteTarget } from "../transports.ts";
import { explain, OAUTH_TIMEOUT_MS, oauthFetch, requireSecure, signInFailed } from "./requests.ts";

/** The authorization server that an MCP server names. None of it is secret. */
export interface Issuer {
  url: string;
  /** None for a server that follows the specification of March 2025, and publishes none. */
  metadata?: AuthorizationServerMetadata;
  revocationUrl?: string;
  /** What the tokens are to be good for. */
  resource?: string;
  /** The scopes that the MCP server asks for, and all that it knows. */
  askedScope?: string;
  knownScope?: string;
}

/** Asks without a token, since only the refusal says where some servers keep their metadata, and what scope they want. */
async function provokeChallenge(target: RemoteTarget): Promise<Challenge | undefined> {
  let challenge: Challenge | undefined;
  const connection = mcpConnection(target, {
    token: async () => undefined,
    async replace(_refused, given) {
      challenge = given;
      throw signInFailed("There is no token yet.");
    },
  });
  const signal = AbortSignal.timeout(OAUTH_TIMEOUT_MS);
  try {
    await connection.request((client) => listTools(client, signal), signal);
  } catch (error) {
    if (!challenge) throw signInFailed(messageOf(error));
  } finally {
    await connection.close();
  }
  return challenge;
}

/** The SDK drops the address for revocation from an OpenID provider's metadata, so that is read from the answer itself. */
async function readMetadata(url: string, send: FetchLike): Promise<Pick<Issuer, "metadata" | "revocationUrl">> {
  const { discoverAuthorizationServerMetadata } = await import("../sdk.ts");
  let revocationUrl: string | undefined;
  const fetchFn: FetchLike = async (address, init) => {
    const response = await send(address, init);
    const given: unknown = Object(tryParseJson(await response.clone().text())).revocation_endpoint;
    if (response.ok && typeof given === "string") revocationUrl = given;
    return response;
  };
  const metadata = await discoverAuthorizationServerMetadata(url, { fetchFn }).catch(
    explain("The sign-in service's metadata could not be read"),
  );
  return { metadata, revocationUrl };
}

/** Reads the metadata of the MCP server, and then that of the authorization server which it names. */
export async function readIssuer(
  serverUrl: string,
  challenge: Challenge | undefined,
  fetchFn: FetchLike,
): Promise<Issuer> {
  const { checkResourceAllowed, discoverOAuthProtectedResourceMetadata, resourceUrlFromServerUrl } = await import(
    "../sdk.ts"
  );
  const resourceMetadataUrl = challenge?.resourceMetadataUrl;
  const described = await discoverOAuthProtectedResourceMetadata(serverUrl, { resourceMetadataUrl }, fetchFn).catch(
    // A server of the older specification has no such document, and is its own authorization server.
    (error: unknown) =>
      resourceMetadataUrl || isSwitchboardError(error)
        ? explain("The MCP server's OAuth metadata could not be read")(error)
        : undefined,
  );
  const requestedResource = resourceUrlFromServerUrl(serverUrl);
  // Otherwise one server could have people hand it their tokens for another.
  if (described && !checkResourceAllowed({ requestedResource, configuredResource: described.resource }))
    throw signInFailed(`The MCP server asks for tokens for ${described.resource}, which is not its own address.`);

  const url = described?.authorization_servers?.[0] ?? new URL("/", serverUrl).href;
  const { metadata, revocationUrl } = await readMetadata(url, fetchFn);
  if (!metadata && described?.authorization_servers?.length)
    throw signInFailed(`The sign-in service at ${url} publishes no OAuth metadata.`);
  if (!metadata && !challenge) throw signInFailed("The MCP server does not ask for OAuth. Turn its sign-in off.");
  const knownScope = described?.scopes_supported?.join(" ");
  return {
    url,
    metadata,
    revocationUrl,
    resource: described?.resource,
    askedScope: challenge?.scope ?? knownScope,
    knownScope,
  };
}

export async function discoverIssuer(target: RemoteTarget): Promise<Issuer> {
  const challenge = await provokeChallenge(target);
  requireSecure(target.url, target);
  return readIssuer(target.url, challenge, oauthFetch(target));
}

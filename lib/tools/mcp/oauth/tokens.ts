// Getting, renewing and revoking tokens. Nothing here stores anything.

import { createPrivateKey, type KeyObject } from "node:crypto";
import type { AddClientAuthentication } from "@modelcontextprotocol/sdk/client/auth.js";
import type { OAuthTokens } from "@modelcontextprotocol/sdk/shared/auth.js";
import type { RemoteTarget } from "../transports.ts";
import type { Issuer } from "./discover.ts";
import type { Registration } from "./register.ts";
import { explain, oauthFetch, requireSecure, signInFailed } from "./requests.ts";

/** A token is renewed this long before it expires, or at half of its life if that is later. */
const RENEW_EARLY_MS = 60_000;
const CURVE_ALGORITHMS: Record<string, string> = { prime256v1: "ES256", secp384r1: "ES384", secp521r1: "ES512" };

/** Switchboard as the client of one MCP server's authorization server. */
export interface OAuthClient {
  target: RemoteTarget;
  issuer: Issuer;
  registration: Registration;
}

export interface Tokens {
  access: string;
  refresh?: string;
  /** In milliseconds since 1970. */
  renewAt?: number;
}

function tokensOf({ access_token: access, refresh_token: refresh, expires_in: seconds }: OAuthTokens): Tokens {
  // The error for a header that cannot be sent would quote the token.
  if (!/^[\x21-\x7e]+$/.test(access)) throw signInFailed("The sign-in service gave a token that cannot be sent.");
  if (!seconds) return { access, refresh };
  const life = seconds * 1000;
  return { access, refresh, renewAt: Date.now() + Math.max(life - RENEW_EARLY_MS, life / 2) };
}

async function signedWith(pem: string, clientId: string): Promise<AddClientAuthentication> {
  let key: KeyObject;
  try {
    key = createPrivateKey(pem);
  } catch {
    throw signInFailed(
      "The client's private key cannot be read. Enter it in PEM, without a password.",
      "invalid_client",
    );
  }
  const alg = key.asymmetricKeyType === "rsa" ? "RS256" : CURVE_ALGORITHMS[key.asymmetricKeyDetails?.namedCurve ?? ""];
  if (!alg) throw signInFailed("The client's private key must be RSA, P-256, P-384 or P-521.", "invalid_client");
  const privateKey = String(key.export({ type: "pkcs8", format: "pem" }));
  const { createPrivateKeyJwtAuth } = await import("../sdk.ts");
  return createPrivateKeyJwtAuth({ issuer: clientId, subject: clientId, privateKey, alg });
}

/** The SDK has this too, but not for revocation, and it does not escape a secret as RFC 6749 requires. */
async function authenticationOf({ registration, issuer }: OAuthClient): Promise<AddClientAuthentication> {
  const { client_id: id, client_secret: secret, privateKey } = registration;
  if (privateKey) return signedWith(privateKey, id);
  const { selectClientAuthMethod } = await import("../sdk.ts");
  const method = selectClientAuthMethod(registration, issuer.metadata?.token_endpoint_auth_methods_supported ?? []);
  return (headers, form) => {
    if (secret && method === "client_secret_basic") {
      headers.set("authorization", `Basic ${btoa([id, secret].map(encodeURIComponent).join(":"))}`);
      return;
    }
    form.set("client_id", id);
    if (secret && method === "client_secret_post") form.set("client_secret", secret);
  };
}

async function optionsOf(client: OAuthClient) {
  const { metadata, resource } = client.issuer;
  return {
    metadata,
    resource,
    clientInformation: client.registration,
    addClientAuthentication: await authenticationOf(client),
    fetchFn: oauthFetch(client.target),
  };
}

/** Where to send the person, and the PKCE secret that the code which they bring back is good with. */
export async function authorizationRequest(
  client: OAuthClient,
  request: { redirectUrl: string; state: string; scope?: string },
): Promise<{ url: string; verifier: string }> {
  const { url, metadata } = client.issuer;
  if (metadata && !metadata.code_challenge_methods_supported?.includes("S256"))
    throw signInFailed("The sign-in service does not say that it supports PKCE with S256, which MCP requires.");
  const { startAuthorization } = await import("../sdk.ts");
  const started = await startAuthorization(url, { ...(await optionsOf(client)), ...request }).catch(
    explain("The sign-in could not begin"),
  );
  requireSecure(started.authorizationUrl, client.target);
  return { url: started.authorizationUrl.href, verifier: started.codeVerifier };
}

export async function exchangeCode(
  client: OAuthClient,
  proof: { authorizationCode: string; codeVerifier: string; redirectUri: string },
): Promise<Tokens> {
  const secrets = [client.registration.client_secret, proof.authorizationCode, proof.codeVerifier];
  const { exchangeAuthorization } = await import("../sdk.ts");
  return exchangeAuthorization(client.issuer.url, { ...(await optionsOf(client)), ...proof }).then(
    tokensOf,
    explain("The sign-in service gave no token", secrets),
  );
}

export async function refreshTokens(client: OAuthClient, refreshToken: string): Promise<Tokens> {
  const { refreshAuthorization } = await import("../sdk.ts");
  return refreshAuthorization(client.issuer.url, { ...(await optionsOf(client)), refreshToken }).then(
    tokensOf,
    explain("The sign-in service did not renew the token", [client.registration.client_secret, refreshToken]),
  );
}

/** The client credentials grant, in which no person takes part. */
export async function serviceTokens(client: OAuthClient, scope: string | undefined): Promise<Tokens> {
  const { client_id: clientId, client_secret: clientSecret = "" } = client.registration;
  const { addClientAuthentication, ...options } = await optionsOf(client);
  const { ClientCredentialsProvider, fetchToken } = await import("../sdk.ts");
  const provider = new ClientCredentialsProvider({ clientId, clientSecret, scope, expectedIssuer: client.issuer.url });
  return fetchToken(Object.assign(provider, { addClientAuthentication }), client.issuer.url, options).then(
    tokensOf,
    explain("The sign-in service gave the client no token", [clientSecret]),
  );
}

/** RFC 7009. Says whether the service confirmed it: not every one offers revocation. */
export async function revokeTokens(client: OAuthClient, { access, refresh }: Tokens): Promise<boolean> {
  const { metadata, addClientAuthentication, fetchFn } = await optionsOf(client);
  const endpoint = client.issuer.revocationUrl;
  if (!endpoint) return false;
  const revoke = async (token: string, hint: string): Promise<boolean> => {
    const [headers, body] = [new Headers(), new URLSearchParams({ token, token_type_hint: hint })];
    await addClientAuthentication(headers, body, endpoint, metadata);
    return (await fetchFn(endpoint, { method: "POST", headers, body, redirect: "manual" })).ok;
  };
  // Many services cannot take an access token back. It soon expires, so the refresh token is the one that counts.
  const refreshRevoked = refresh ? await revoke(refresh, "refresh_token") : undefined;
  const accessRevoked = await revoke(access, "access_token");
  return refreshRevoked ?? accessRevoked;
}

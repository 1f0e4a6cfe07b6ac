import type { FetchLike } from "@modelcontextprotocol/sdk/shared/transport.js";
import { SwitchboardError } from "../../core/errors.ts";

/** What a server says when it refuses a request for want of a token. */
export interface Challenge {
  /** The token is good, and does not allow this request. */
  lacksScope: boolean;
  scope?: string;
  resourceMetadataUrl?: URL;
}

/** Where a connection gets its access tokens. What these throw reaches the caller as it is. */
export interface Bearer {
  token(): Promise<string | undefined>;
  /** Gives a token to try in place of the one that was refused. */
  replace(refused: string | undefined, challenge: Challenge): Promise<string>;
}

async function challengeOf(response: Response): Promise<Challenge | undefined> {
  const { extractWWWAuthenticateParams } = await import("./sdk.ts");
  const { error, scope, resourceMetadataUrl } = extractWWWAuthenticateParams(response);
  const lacksScope = error === "insufficient_scope";
  const isRefused = response.status === 401 || (response.status === 403 && lacksScope);
  return isRefused ? { lacksScope, scope, resourceMetadataUrl } : undefined;
}

/**
 * Sends the token with each request. A request that is refused has not run, so it is sent once more with a new token,
 * if its method is among `essential`. The other requests are not worth a token.
 */
export function fetchWithBearer(send: FetchLike, bearer: Bearer, essential: readonly string[]): FetchLike {
  let latest: string | undefined;
  return async (url, init = {}) => {
    const { method = "GET" } = init;
    const sendWith = (token: string | undefined): Promise<Response> => {
      latest = token;
      const headers = new Headers(init.headers);
      if (token) headers.set("authorization", `Bearer ${token}`);
      return send(url, { ...init, headers: Object.fromEntries(headers) });
    };
    // A goodbye starts no renewal: the process may end before the new refresh token is stored.
    const token = method === "DELETE" ? latest : await bearer.token();
    const response = await sendWith(token);
    const challenge = essential.includes(method) && (await challengeOf(response));
    if (!challenge) return response;
    await response.body?.cancel();

    const replacement = await bearer.replace(token, challenge);
    const second = await sendWith(replacement);
    const again = await challengeOf(second);
    if (!again) return second;
    await second.body?.cancel();
    // The first token had only expired, and hid that more is needed.
    if (again.lacksScope && !challenge.lacksScope) return sendWith(await bearer.replace(replacement, again));
    throw new SwitchboardError("sign_in_failed", "Not run. The MCP server refused a token that had just been issued.");
  };
}

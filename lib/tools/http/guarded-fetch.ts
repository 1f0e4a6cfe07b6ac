import { lookup } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import type { Agent, RequestInit, Response } from "undici";
import { isPublicAddress } from "./address-rule.ts";

const MAX_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

function refusal(host: string): Error {
  return new Error(`${host} is a private network address. An admin can allow private addresses for this tool.`);
}

/** The rule is applied to the addresses being connected to, so a name cannot change between check and use. */
async function guardedAgent(isAllowed: (address: string) => boolean): Promise<Agent> {
  const { Agent, buildConnector } = await import("undici");
  const guardedLookup: LookupFunction = (host, options, callback) =>
    lookup(host, options, (error, found, family) => {
      if (error) return callback(error, found, family);
      const addresses = typeof found === "string" ? [found] : found.map(({ address }) => address);
      callback(addresses.every(isAllowed) ? null : refusal(host), found, family);
    });
  const connect = buildConnector({ lookup: guardedLookup });
  return new Agent({
    connect(options, callback) {
      const host = options.hostname.replace(/^\[|\]$/g, "");
      if (isIP(host) && !isAllowed(host)) callback(refusal(host), null);
      else connect(options, callback);
    },
  });
}

export type GuardedFetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

/** A `fetch` that connects only to allowed addresses, and keeps its headers and body from other origins. */
export function createGuardedFetch(isAllowed: (address: string) => boolean): GuardedFetch {
  let agent: Promise<Agent> | undefined;
  return async (start, init = {}) => {
    agent ??= guardedAgent(isAllowed);
    const [dispatcher, { fetch }] = await Promise.all([agent, import("undici")]);
    let url = new URL(start);
    let request = init;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (!/^https?:$/.test(url.protocol)) throw new Error(`${url.protocol} addresses are not supported.`);
      const response = await fetch(url, { ...request, dispatcher, redirect: "manual" });
      const location = response.headers.get("location");
      if (init.redirect === "manual" || !location || !REDIRECTS.has(response.status)) return response;
      await response.body?.cancel();

      const next = new URL(location, url);
      if (response.status === 303 || (response.status < 303 && request.method === "POST")) {
        request = { ...request, method: "GET", body: undefined };
      }
      if (next.origin !== url.origin) {
        if (request.body)
          throw new Error(`The server redirected the request's data to ${next.origin}; it was not sent.`);
        request = { ...request, headers: undefined };
      }
      url = next;
    }
    throw new Error(`The server redirected more than ${MAX_REDIRECTS} times.`);
  };
}

const publicFetch = createGuardedFetch(isPublicAddress);
const unrestrictedFetch = createGuardedFetch(() => true);

export function guardedFetch(allowPrivateNetwork: boolean | undefined): GuardedFetch {
  return allowPrivateNetwork ? unrestrictedFetch : publicFetch;
}

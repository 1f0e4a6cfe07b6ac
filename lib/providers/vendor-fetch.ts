import type { Dispatcher, RequestInit } from "undici";
import { chunkGatherer } from "./gather-chunks.ts";

/** The loop times silence itself, per provider, so the transport's own limits are off. */
const NO_TIMEOUTS = { headersTimeout: 0, bodyTimeout: 0 };
const LOCAL_HTTP = /^http:\/\/(localhost|127\.\d+\.\d+\.\d+|\[::1\])[:/]/;

const gatherChunks = chunkGatherer();
let direct: Dispatcher | undefined;
let proxied: Dispatcher | undefined;

/** `fetch` for vendor calls. It honours HTTPS_PROXY, HTTP_PROXY and NO_PROXY, except towards a local model. */
export async function vendorFetch(input: string | URL | Request, init?: globalThis.RequestInit): Promise<Response> {
  const url = input instanceof Request ? input.url : String(input);
  const { Agent, EnvHttpProxyAgent, fetch } = await import("undici");
  direct ??= new Agent(NO_TIMEOUTS).compose(gatherChunks);
  proxied ??= new EnvHttpProxyAgent(NO_TIMEOUTS).compose(gatherChunks);
  const options = {
    ...init,
    headers: [...new Headers(init?.headers)],
    dispatcher: LOCAL_HTTP.test(url) ? direct : proxied,
  };
  return fetch(url, options as RequestInit) as unknown as Promise<Response>;
}

/** The SDKs' own retries, timeout and logging are off: the loop does each in one place. */
export const SDK_OPTIONS = { fetch: vendorFetch, maxRetries: 0, timeout: 2 ** 31 - 1, logLevel: "off" } as const;

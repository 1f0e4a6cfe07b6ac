import type { FetchLike, Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { guardedFetch } from "../http/guarded-fetch.ts";
import { type Bearer, fetchWithBearer } from "./bearer.ts";

export interface RemoteTarget {
  url: string;
  headers?: Record<string, string>;
  allowPrivateNetwork?: boolean;
  acceptDefaults?: boolean;
}

export interface ProgramTarget {
  command: string;
  args?: string[];
  env?: Record<string, string>;
  cwd?: string;
}

export type McpTarget = RemoteTarget | ProgramTarget;

/** The address rule of tools, as a `fetch` for the SDK. */
export function fetchFor({ allowPrivateNetwork }: Pick<RemoteTarget, "allowPrivateNetwork">): FetchLike {
  // Undici's types and the platform's describe the same objects, and do not match.
  return guardedFetch(allowPrivateNetwork) as unknown as FetchLike;
}

function optionsFor(target: RemoteTarget, bearer: Bearer | undefined, essential: string[]) {
  const send = fetchFor(target);
  return { fetch: bearer ? fetchWithBearer(send, bearer, essential) : send, requestInit: { headers: target.headers } };
}

export async function streamableTransport(target: RemoteTarget, bearer?: Bearer): Promise<Transport> {
  const { StreamableHTTPClientTransport } = await import("./sdk.ts");
  return new StreamableHTTPClientTransport(new URL(target.url), optionsFor(target, bearer, ["POST"]));
}

/** The older transport, in which all answers come on one stream that a GET opens. */
export async function sseTransport(target: RemoteTarget, bearer?: Bearer): Promise<Transport> {
  const { SSEClientTransport } = await import("./sdk.ts");
  return new SSEClientTransport(new URL(target.url), optionsFor(target, bearer, ["POST", "GET"]));
}

export async function programTransport(target: ProgramTarget, onOutput: (text: string) => void): Promise<Transport> {
  const { StdioClientTransport } = await import("./sdk.ts");
  // Of our own environment the SDK passes on only a few harmless variables, such as PATH and HOME.
  const transport = new StdioClientTransport({ ...target, stderr: "pipe" });
  transport.stderr?.on("data", (chunk) => onOutput(String(chunk)));
  return transport;
}

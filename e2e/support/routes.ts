/// <reference types="vite/client" />
import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { RouteHandler } from "../../lib/api/route.ts";
import { refuseUnknownRoute } from "../../lib/api/unknown-route.ts";

const modules = import.meta.glob<Record<string, RouteHandler>>(["../../app/**/route.ts", "!../../app/api/auth/**"], {
  eager: true,
});

/** Every handler that a route file exports, under the path that its folder gives it. */
export const ROUTES = Object.entries(modules).flatMap(([file, exports]) => {
  const path = file.replace(/^\.\.\/\.\.\/app|\/route\.ts$/g, "").replace(/\[(\w+)\]/g, "{$1}");
  const pattern = new RegExp(`^${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`);
  return Object.entries(exports).map(([method, handler]) => ({ method, path, pattern, handler }));
});

/** Serves the app's real route handlers over HTTP without a Next build, which keeps these tests quick. */
export async function dispatch(incoming: IncomingMessage, outgoing: ServerResponse) {
  if (refuseUnknownRoute(incoming, outgoing)) return;
  const url = new URL(incoming.url ?? "", `http://${incoming.headers.host}`);
  const route = ROUTES.find(({ method, pattern }) => method === incoming.method && pattern.test(url.pathname));
  if (!route) return void outgoing.writeHead(404).end("No such route");

  const closed = new AbortController();
  outgoing.once("close", () => closed.abort());
  const request = new Request(url, {
    method: incoming.method,
    headers: incoming.headers,
    body: incoming.method === "GET" ? undefined : incoming,
    duplex: "half",
    signal: closed.signal,
  } as unknown as RequestInit);
  const named = Object.entries(route.pattern.exec(url.pathname)?.groups ?? {});
  const params = Object.fromEntries(named.map(([name, value]) => [name, decodeURIComponent(value)]));

  const response = await route.handler(request, { params: Promise.resolve(params) });
  outgoing.writeHead(response.status, Object.fromEntries(response.headers));
  if (!response.body) return void outgoing.end();
  await pipeline(Readable.fromWeb(response.body as never), outgoing).catch((error) => {
    if (!closed.signal.aborted) throw error;
  });
}

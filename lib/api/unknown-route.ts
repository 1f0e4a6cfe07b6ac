import type { IncomingMessage, ServerResponse } from "node:http";
import { SwitchboardError } from "../core/errors.ts";
import { openaiErrorBody } from "../http/error-response.ts";
import { ALL_CONTRACTS } from "./contracts/index.ts";

const API = /^(\/api)?\/v1(\/|$)/;
const ROUTES = ALL_CONTRACTS.map(({ method, path }) => ({
  method: method as string,
  pattern: new RegExp(`^${path.replaceAll(".", "\\.").replace(/\{\w+\}/g, "[^/]+")}/?$`),
}));

/**
 * Answers a request to the API that no route serves, and says whether it did. Next would send a page of HTML for a
 * wrong path and nothing for a wrong method, and a client can read neither as an error.
 */
export function refuseUnknownRoute({ method = "GET", url = "" }: IncomingMessage, response: ServerResponse): boolean {
  const [path = ""] = url.split("?");
  if (!API.test(path) || method === "HEAD" || method === "OPTIONS") return false;
  const allowed = new Set(ROUTES.filter(({ pattern }) => pattern.test(path)).map((route) => route.method));
  if (allowed.has(method)) return false;

  const allow = [...allowed].join(", ");
  const status = allow ? 405 : 404;
  const code = allow ? "method_not_allowed" : "not_found";
  const message = allow
    ? `${path} takes ${allow}, and not ${method}.`
    : `There is no route ${path}. GET /api/v1/openapi.json lists them all.`;
  const body = path.startsWith("/v1")
    ? openaiErrorBody(new SwitchboardError(code, message), status)
    : { error: { code, message } };
  response.writeHead(status, { "content-type": "application/json", ...(allow && { allow }) });
  response.end(JSON.stringify(body));
  return true;
}

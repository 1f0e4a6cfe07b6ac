import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";

const NOT_A_PAGE = /^\/(api|v1|_next\/static)\//;

function policy(nonce: string, dev: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ""}`,
    // Maths and menus are placed by style attributes, which cannot carry a nonce.
    "style-src 'self' 'unsafe-inline'",
    // An answer's image, which loads only on a click, can be anywhere.
    "img-src * data: blob:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

export function addSecurityHeaders(request: IncomingMessage, response: ServerResponse, dev: boolean): void {
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("referrer-policy", "same-origin");
  if (NOT_A_PAGE.test(request.url ?? "")) return;
  // Next takes the nonce for its scripts from the request's copy of the header.
  request.headers["content-security-policy"] = policy(randomBytes(16).toString("base64"), dev);
  response.setHeader("content-security-policy", request.headers["content-security-policy"]);
}

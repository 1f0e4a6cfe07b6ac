// The far end of `switchboard doctor`'s request through the public address. It stores nothing.

import { createHmac, timingSafeEqual } from "node:crypto";
import { forwardedOrigin } from "../access/origin.ts";
import { pause } from "../core/abort.ts";
import { SwitchboardError } from "../core/errors.ts";
import { runtime } from "../db/runtime.ts";
import { deriveKey } from "../db/secrets.ts";
import { MAX_BODY_BYTES, readBytes } from "../http/read-body.ts";
import { sseResponse } from "../http/sse-response.ts";

const PROOF_MS = 10 * 60 * 1000;

/** Between the answer's two events. If they arrive together, something held the first one back. */
const GAP_MS = 1500;

/** Shows for some minutes that its maker has the workspace's secret. The doctor has that, and no API key. */
export function proofOfSecret(secret: string, expiresAt = Date.now() + PROOF_MS): string {
  return `${expiresAt}-${createHmac("sha256", deriveKey(secret, "doctor")).update(String(expiresAt)).digest("hex")}`;
}

function isValid(proof: string): boolean {
  const expiresAt = Number.parseInt(proof, 10);
  const [given, expected] = [Buffer.from(proof), Buffer.from(proofOfSecret(runtime().secret, expiresAt))];
  return expiresAt > Date.now() && given.length === expected.length && timingSafeEqual(given, expected);
}

export async function answerProxyCheck(proof: string, request: Request): Promise<Response> {
  if (!isValid(proof)) throw new SwitchboardError("forbidden", "This is only for this workspace's switchboard doctor.");
  const { length } = await readBytes(request, MAX_BODY_BYTES);
  return sseResponse("proxy-check", async function* (closed) {
    yield `event: seen\ndata: ${forwardedOrigin(request.headers)}\n\n`;
    if (length === 0) await pause(GAP_MS, closed);
    yield `event: end\ndata: ${length}\n\n`;
  });
}

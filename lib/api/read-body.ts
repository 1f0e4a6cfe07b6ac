import { invalidField, messageOf, SwitchboardError } from "../core/errors.ts";

const MAX_BODY_BYTES = 32 * 1024 * 1024;
/** Deeper JSON would overflow the stack of whatever walks it. */
const MAX_DEPTH = 100;

function tooLarge(): SwitchboardError {
  return new SwitchboardError(
    "too_large",
    `The request is larger than the limit of ${MAX_BODY_BYTES / 1024 / 1024} MB.`,
  );
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth >= MAX_DEPTH || Object.values(value).some((item) => isTooDeep(item, depth + 1));
}

/** Reads a JSON body, and stops reading as soon as it is too large. */
export async function readJsonBody(request: Request): Promise<unknown> {
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks)));
  } catch (error) {
    throw invalidField("", `The request body must be JSON in UTF-8: ${messageOf(error)}`);
  }
  if (isTooDeep(body)) throw invalidField("", `The request body is nested more than ${MAX_DEPTH} levels deep.`);
  return body;
}

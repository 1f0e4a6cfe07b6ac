import { invalidField, messageOf, SwitchboardError } from "../core/errors.ts";
import { isTooDeep, MAX_DEPTH } from "../schemas/json-depth.ts";

export const MAX_BODY_BYTES = 32 * 1024 * 1024;
/** For routes that anyone can call. */
export const MAX_PUBLIC_BODY_BYTES = 256 * 1024;

export function tooLarge(what: string, maxBytes: number): SwitchboardError {
  return new SwitchboardError("too_large", `${what} is larger than the limit of ${maxBytes / 1024 / 1024} MB.`);
}

/** Reads a body, and stops reading as soon as it is too large. `framing` is allowed on top of the stated limit. */
export async function readBytes(request: Request, maxBytes: number, framing = 0): Promise<Buffer<ArrayBuffer>> {
  if (Number(request.headers.get("content-length")) > maxBytes + framing) throw tooLarge("The request", maxBytes);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > maxBytes + framing) throw tooLarge("The request", maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readJsonBody(request: Request, maxBytes: number): Promise<unknown> {
  const bytes = await readBytes(request, maxBytes);
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    throw invalidField("", `The request body must be JSON in UTF-8: ${messageOf(error)}`);
  }
  if (isTooDeep(body)) throw invalidField("", `The request body is nested more than ${MAX_DEPTH} levels deep.`);
  return body;
}

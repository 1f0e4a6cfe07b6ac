import { setImmediate } from "node:timers/promises";
import { invalidField, messageOf, SwitchboardError } from "../core/errors.ts";
import { inOneSlice } from "../core/slices.ts";
import { MAX_DEPTH } from "../schemas/json-depth.ts";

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

/** Parsing, checking and storing all take time for each value, so bytes alone would not bound them. */
const MAX_JSON_VALUES = 500_000;
/** A key of a very large object takes several times as long as any other value. */
const MAX_KEYS = 50_000;
const SLICE_BYTES = 1024 * 1024;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,:[]{}');

/** Measures JSON without building it, a slice at a time, so that other requests get their turn. */
async function checkJsonSize(bytes: Uint8Array): Promise<void> {
  let [values, inString] = [0, false];
  /** For each array or object that is open, how many keys it has had. */
  const open: number[] = [];
  for (let at = 0; at < bytes.length; ) {
    if (at > 0) await setImmediate();
    for (const end = Math.min(at + SLICE_BYTES, bytes.length); at < end && open.length <= MAX_DEPTH; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) inString = !inString;
      else if (inString) at += Number(byte === BACKSLASH);
      else if (byte === COMMA) values++;
      else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) open.pop();
      else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
        values++;
        open.push(0);
      } else if (byte === COLON && open.length > 0) {
        const keys = (open.pop() ?? 0) + 1;
        if (keys > MAX_KEYS)
          throw new SwitchboardError("too_large", `An object has more than the limit of ${MAX_KEYS} keys.`);
        open.push(keys);
      }
    }
    if (open.length > MAX_DEPTH)
      throw invalidField("", `The request body is nested more than ${MAX_DEPTH} levels deep.`);
    if (values > MAX_JSON_VALUES)
      throw new SwitchboardError(
        "too_large",
        `The request holds more than the limit of ${MAX_JSON_VALUES} JSON values.`,
      );
  }
}

export async function readJsonBody(request: Request, maxBytes: number): Promise<unknown> {
  const bytes = await readBytes(request, maxBytes);
  await checkJsonSize(bytes);
  try {
    return await inOneSlice(() => JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)));
  } catch (error) {
    throw invalidField("", `The request body must be JSON in UTF-8: ${messageOf(error)}`);
  }
}

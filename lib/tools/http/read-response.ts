import type { Response } from "undici";
import { messageOf, rootCause } from "../../core/errors.ts";
import { mediaTypeOf } from "../../core/media-types.ts";

/** Reading stops here; the loop then cuts the text to what a model is given. */
const MAX_RESPONSE_BYTES = 1024 * 1024;
const BINARY_TYPE = /^(?:(?:image|audio|video|font)\/(?!svg)|application\/(?:g?zip|pdf|vnd\.openxmlformats))[\w.+-]*/i;

function decoderFor(contentType: string): TextDecoder {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]);
  } catch {
    return new TextDecoder();
  }
}

async function readBytes({ body, status }: Response, host: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of body ?? []) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_RESPONSE_BYTES) break;
    }
  } catch (error) {
    throw new Error(`${host} answered ${status}, and then broke off: ${messageOf(rootCause(error))}`);
  }
  return Buffer.concat(chunks);
}

/** The body as text. Binary data would cost many tokens and tell a model nothing, so it is only named. */
export async function readResponse(response: Response, host: string): Promise<string> {
  const contentType = response.headers.get("content-type") ?? "";
  const bytes = await readBytes(response, host);
  const binary = mediaTypeOf(bytes) ?? BINARY_TYPE.exec(contentType)?.[0];
  return binary ? `[${binary} file left out]` : decoderFor(contentType).decode(bytes);
}

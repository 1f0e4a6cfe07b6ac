import { invalidField } from "../core/errors.ts";
import { readBytes, tooLarge } from "../http/read-body.ts";
import type { Multipart } from "./contracts/contract.ts";

/** Room for one part's boundary and headers. */
const FRAMING_BYTES = 16 * 1024;

/** Reads the files of a multipart body, and stops reading as soon as it is too large. */
export async function readFiles(request: Request, { part, maxFiles, maxBytes }: Multipart): Promise<[File, ...File[]]> {
  const bytes = await readBytes(request, maxBytes, maxFiles * FRAMING_BYTES);
  const headers = { "content-type": request.headers.get("content-type") ?? "" };
  const form = await new Response(bytes, { headers }).formData().catch(() => {
    throw invalidField("", `The request body must be multipart/form-data, with a file in the part "${part}".`);
  });

  const files = [...form].map(([name, value]) => {
    if (name !== part) throw invalidField(name, `Unknown part. Send the file as "${part}".`);
    if (typeof value === "string") throw invalidField(part, "Send a file with a file name, not a text field.");
    if (value.size > maxBytes) throw tooLarge(`"${value.name}"`, maxBytes);
    return value;
  });
  const [first, ...others] = files;
  if (!first) throw invalidField(part, "Send a file.");
  if (files.length > maxFiles) throw invalidField(part, `Send at most ${maxFiles} in one request.`);
  return [first, ...others];
}

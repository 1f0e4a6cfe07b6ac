import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Actor } from "../../access/actor.ts";
import { SwitchboardError } from "../../core/errors.ts";
import { importChats } from "./import-chats.ts";
import { type ImportReport, MAX_IMPORT_BYTES } from "./shapes.ts";

/** Who is importing on this node. One import each bounds the disk that a user can fill. */
const importing = new Set<string>();

function checkSize(size: number): void {
  if (size > MAX_IMPORT_BYTES) {
    const message = "The file is larger than the limit of 2 GB. Unpack the ZIP, and import its conversations files.";
    throw new SwitchboardError("too_large", message);
  }
}

/** The upload goes to disk first, since a browser reads no progress until it has sent everything. */
export async function* receiveImport(user: Actor, request: Request): AsyncGenerator<ImportReport> {
  checkSize(Number(request.headers.get("content-length")));
  if (request.headers.get("content-type")?.startsWith("multipart/"))
    throw new SwitchboardError("invalid", "Send the file itself as the request's body, not a form.");
  if (importing.has(user.id))
    throw new SwitchboardError("conflict", "Another import of yours is running. Wait for it to end.");
  importing.add(user.id);
  let folder: string | undefined;
  try {
    folder = await mkdtemp(join(tmpdir(), "switchboard-import-"));
    const path = join(folder, "upload");
    let size = 0;
    await pipeline(async function* () {
      for await (const chunk of request.body ?? []) {
        size += chunk.length;
        checkSize(size);
        yield chunk;
      }
    }, createWriteStream(path));
    if (size === 0) throw new SwitchboardError("invalid", "The file is empty.");
    for await (const report of importChats(user, path, size)) yield report;
  } finally {
    importing.delete(user.id);
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}

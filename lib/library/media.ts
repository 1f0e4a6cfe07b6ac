import { readFile } from "node:fs/promises";
import path from "node:path";
import { SwitchboardError } from "../core/errors.ts";
import { detectMediaType } from "../core/media-types.ts";
import type { FilePart, UserMessage } from "../core/messages.ts";
import { fetchOrFail } from "../providers/fetch-or-fail.ts";

/** A file, or a function that reads one when the request is sent. */
export type MediaSource = FilePart | (() => Promise<FilePart>);

function fromBytes(bytes: Uint8Array, name = "file"): FilePart {
  return { type: "file", name, mediaType: detectMediaType(name, bytes), data: Buffer.from(bytes).toString("base64") };
}

/** Images and PDFs for a message. The type is read from the content. */
export const Media = {
  fromBytes,
  fromPath:
    (file: string): MediaSource =>
    async () =>
      fromBytes(await readFile(file), path.basename(file)),
  /** Fetched by this process, so do not pass it an address that a stranger chose. */
  fromUrl:
    (url: string): MediaSource =>
    async () =>
      fromBytes(
        new Uint8Array(await (await fetchOrFail(url)).arrayBuffer()),
        path.posix.basename(new URL(url).pathname),
      ),
};

export async function messageWith(text: string, media: readonly MediaSource[] = []): Promise<UserMessage> {
  if (typeof text !== "string") throw new SwitchboardError("invalid", "The message must be a string.");
  if (!text.trim() && media.length === 0) throw new SwitchboardError("invalid", "The message is empty.");
  const files = await Promise.all(media.map((source) => (typeof source === "function" ? source() : source)));
  return { role: "user", parts: [...files, { type: "text", text }] };
}

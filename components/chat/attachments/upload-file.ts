import { messageOf } from "@/lib/core/errors.ts";
import { MAX_ATTACHMENTS, MAX_FILE_BYTES } from "@/lib/files/limits.ts";
import type { FileReference, FileView } from "@/lib/files/shapes.ts";
import { request } from "../../api.ts";
import { formatSize } from "./format-size.ts";

/** Why the file cannot join the `count` that are attached, where that is known without uploading it. */
export function refusalOf({ name, size }: File, count: number): string | undefined {
  if (size > MAX_FILE_BYTES) return `"${name}" is larger than the limit of ${formatSize(MAX_FILE_BYTES)}.`;
  if (count >= MAX_ATTACHMENTS) return `"${name}" was not attached: a message takes ${MAX_ATTACHMENTS} files at most.`;
  return undefined;
}

export async function uploadFile(file: File, signal: AbortSignal): Promise<FileReference> {
  const body = new FormData();
  body.set("file", file);
  const response = await request("POST", "/files", { body, signal });
  return { type: "file", ...((await response.json()) as FileView) };
}

/** The server's refusals name the file. A network's or a proxy's do not. */
export function describeFailure({ name }: File, error: unknown): string {
  const message = messageOf(error);
  return message.includes(`"${name}"`) ? message : `"${name}" was not uploaded. ${message}`;
}

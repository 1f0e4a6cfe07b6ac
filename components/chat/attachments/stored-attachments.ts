import { tryParseJson } from "@/lib/core/json.ts";
import { UNSENT_FILE_MS } from "@/lib/files/limits.ts";
import type { FileReference } from "@/lib/files/shapes.ts";
import { readDraft, writeDraft } from "../../ui/draft-storage.ts";

/** A file in the composer. */
export type Attachment = { key: string; name: string } & (
  | { state: "uploading"; percent: number }
  | { state: "ready"; file: FileReference; uploadedAt: number }
  | { state: "failed"; error: string; retry?(): void }
);

export function storeAttachments(draftKey: string, attachments: Attachment[]): void {
  const kept = attachments.filter(({ state }) => state !== "failed");
  writeDraft(`${draftKey}:files`, kept.length > 0 ? JSON.stringify(kept) : "");
}

/** What the server does not have comes back as an error, so that no file is dropped without a word. */
export function restoreAttachments(draftKey: string): Attachment[] {
  const stored = tryParseJson(readDraft(`${draftKey}:files`));
  return (Array.isArray(stored) ? stored : []).map((attachment: Attachment): Attachment => {
    if (attachment.state === "ready" && Date.now() - attachment.uploadedAt < UNSENT_FILE_MS) return attachment;
    const { key, name, state } = attachment;
    const problem = state === "ready" ? "was not sent within a day, and was removed" : "did not finish uploading";
    return { key, name, state: "failed", error: `"${name}" ${problem}. Attach it again.` };
  });
}

import type { FileReference } from "../files/shapes.ts";
import type { StoredPart } from "./shapes.ts";

/** What a user's message holds, or `undefined` when there is no new message. Vendors advise files before text. */
export function questionParts(input: string | undefined, files: readonly FileReference[]): StoredPart[] | undefined {
  const parts: StoredPart[] = input?.trim() ? [...files, { type: "text", text: input }] : [...files];
  return parts.length > 0 ? parts : undefined;
}

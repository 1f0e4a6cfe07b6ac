import { sha256 } from "../core/digest.ts";

const VALID_ID = /^[A-Za-z0-9_-]{1,40}$/;

/**
 * Keeps a tool call's id where every vendor accepts it and it is not in `taken`, and derives another where
 * not: some servers send no id, and some the same one each time. Adds the result to `taken`.
 */
export function claimCallId(proposed: string | undefined, taken: Set<string>): string {
  let id = proposed ?? "";
  while (!VALID_ID.test(id) || taken.has(id)) id = `call_${sha256(`${id}:${taken.size}`).slice(0, 24)}`;
  taken.add(id);
  return id;
}

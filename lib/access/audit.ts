import { isDeepStrictEqual } from "node:util";
import type { Transaction } from "../db/client.ts";

/** Who makes a change: a user, or the command line, which has no id. */
export interface Author {
  id?: string;
  name: string;
}

export interface Change {
  /** A verb, such as `create`, `update` or `delete`. */
  action: string;
  kind: string;
  subject: string;
  /** Names only: values can be secrets. */
  fields?: string[];
}

/** Call it in the transaction that makes the change, so that neither exists without the other. */
export async function audit(tx: Transaction, author: Author, { fields = [], ...change }: Change): Promise<void> {
  await tx.auditEntry.createMany({ data: { ...change, fields, actorId: author.id, actorName: author.name } });
}

export function changedFields(before: object, after: object): string[] {
  const [old, current] = [before, after].map((value) => JSON.parse(JSON.stringify(value)));
  return Object.keys({ ...old, ...current }).filter((field) => !isDeepStrictEqual(old[field], current[field]));
}

// The limits on a request for a run, wherever it comes in.

import { checkJsonSchema } from "../../catalog/given-schemas.ts";
import { invalidField } from "../../core/errors.ts";
import type { RunRequest } from "./shapes.ts";

export const MAX_MESSAGE_CHARACTERS = 1_000_000;

/** For `metadata`, and for `variables`, as JSON. Each is stored with every run of a tree. */
const MAX_EXTRA_CHARACTERS = 256_000;

export function checkMessageLength(field: string, text: string): void {
  if (text.length <= MAX_MESSAGE_CHARACTERS) return;
  throw invalidField(
    field,
    `A message can have ${MAX_MESSAGE_CHARACTERS} characters at most. Attach the rest as a file.`,
  );
}

export async function checkLimits({ input = "", metadata, variables, schema }: RunRequest): Promise<void> {
  checkMessageLength("input", input);
  for (const [field, value] of Object.entries({ metadata, variables })) {
    if (JSON.stringify(value ?? {}).length > MAX_EXTRA_CHARACTERS)
      throw invalidField(field, `It can take ${MAX_EXTRA_CHARACTERS} characters of JSON at most.`);
  }
  if (typeof schema === "object") await checkJsonSchema("schema", schema);
}

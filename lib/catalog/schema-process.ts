// The entry of a child process that compiles schemas and checks values. It is never imported, except for its types.

import type { FieldIssue } from "../core/errors.ts";
import { serveJobs } from "../processes/serve-jobs.ts";
import { compileJsonSchema } from "../schemas/validate.ts";

/** Without a value, only the schema itself is checked. */
export interface SchemaJob {
  schemaText: string;
  valueText?: string;
}

serveJobs(async ({ schemaText, valueText }: SchemaJob): Promise<FieldIssue[]> => {
  const compiled = compileJsonSchema(JSON.parse(schemaText));
  const checked = valueText === undefined ? undefined : await compiled.validate(JSON.parse(valueText));
  return checked?.ok === false ? checked.issues : [];
});

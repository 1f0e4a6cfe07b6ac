// The entry of a child process that reads API descriptions and files of agents. It is never imported, except for its types.

import { messageOf } from "../../core/errors.ts";
import { decodeText } from "../../files/extract/decode-text.ts";
import { serveJobs } from "../../processes/serve-jobs.ts";
import { compileJsonSchema } from "../../schemas/validate.ts";
import type { ApiDescription } from "../../tools/openapi/read-openapi.ts";
import { readOpenApi } from "../../tools/openapi/read-openapi.ts";
import { schemaOfEntry } from "../given-schemas.ts";
import { readBundle } from "./read-bundle.ts";
import type { Bundle, Item } from "./shapes.ts";

export type DocumentJob =
  { kind: "openapi"; document: string; encoding?: "base64"; takenKeys: string[] } | { kind: "agents"; base64: string };

function withSchemaProblem(item: Item): Item {
  const [field, schema] = schemaOfEntry(item.kind, item.body) ?? [];
  try {
    if (schema) compileJsonSchema(schema);
    return item;
  } catch (error) {
    return { ...item, problem: `${field}: ${messageOf(error)}` };
  }
}

async function read(job: DocumentJob): Promise<ApiDescription | Bundle> {
  if (job.kind === "openapi") {
    return readOpenApi(job.encoding ? decodeText(Buffer.from(job.document, "base64")) : job.document, job.takenKeys);
  }
  const bundle = readBundle(Buffer.from(job.base64, "base64"));
  return { ...bundle, items: bundle.items.map(withSchemaProblem) };
}

serveJobs(async (job: DocumentJob) => Buffer.from(JSON.stringify(await read(job))));

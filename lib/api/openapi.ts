import { z } from "zod";
import type { JsonObject } from "../core/json.ts";
import type { Contract, Multipart } from "./contracts/contract.ts";
import { ALL_CONTRACTS } from "./contracts/index.ts";
import { errorBody } from "./contracts/responses.ts";

function schemaOf(shape: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema, ...schema } = z.toJSONSchema(shape, { io: "input", unrepresentable: "any" });
  return schema;
}

function jsonContent(shape: z.ZodType): JsonObject {
  return { "application/json": { schema: schemaOf(shape) } };
}

function multipartContent({ part, maxFiles, maxBytes }: Multipart): JsonObject {
  const file = { type: "string", format: "binary" };
  const files = maxFiles === 1 ? file : { type: "array", items: file, minItems: 1, maxItems: maxFiles };
  const properties = { [part]: { ...files, description: `At most ${maxBytes} bytes.` } };
  return { "multipart/form-data": { schema: { type: "object", properties, required: [part] } } };
}

function parametersOf({ path, query }: Contract): JsonObject[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  const { properties = {}, required = [] } = query ? schemaOf(query) : {};
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
  return [...inPath, ...inQuery];
}

function operationOf(contract: Contract): JsonObject {
  const { summary, access, body, multipart, uploads, response, streams, downloads = [] } = contract;
  const content = {
    ...(response && jsonContent(response)),
    ...(streams && { "text/event-stream": {} }),
    ...Object.fromEntries(downloads.map((mediaType) => [mediaType, {}])),
  };
  return {
    summary,
    ...(contract.description && { description: contract.description }),
    "x-access": access,
    ...(contract.also && { "x-access-also": contract.also }),
    ...(access === "public" && { security: [] }),
    parameters: parametersOf(contract),
    ...(body && { requestBody: { required: true, content: jsonContent(body) } }),
    ...(multipart && { requestBody: { required: true, content: multipartContent(multipart) } }),
    ...(uploads && { requestBody: { required: true, content: Object.fromEntries(uploads.map((type) => [type, {}])) } }),
    responses: { "2XX": { description: "Success", content }, default: { $ref: "#/components/responses/Error" } },
  };
}

export function openApiDocument(): JsonObject {
  const paths: Record<string, JsonObject> = {};
  for (const contract of ALL_CONTRACTS) {
    paths[contract.path] = { ...paths[contract.path], [contract.method.toLowerCase()]: operationOf(contract) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Switchboard", version: "1" },
    security: [{ apiKey: [] }],
    paths,
    components: {
      securitySchemes: { apiKey: { type: "http", scheme: "bearer" } },
      responses: { Error: { description: "An error", content: jsonContent(errorBody) } },
    },
  };
}

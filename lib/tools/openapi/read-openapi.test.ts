import { expect, test } from "vitest";
import { readOpenApi } from "./read-openapi.ts";

async function read(item: object, components: object = {}) {
  return (await readOpenApi(JSON.stringify({ openapi: "3.1.0", paths: { "/a/{id}": item }, components })))
    .operations[0];
}
const posting = (schema: object) => ({ post: { requestBody: { content: { "application/json": { schema } } } } });

test.each([
  ['swagger: "2.0"', "Swagger 2"],
  ["openapi: 4.0.0", "Only 3.0 and 3.1"],
  ["name: x", 'no "openapi" field'],
  ["openapi: 3.0", "no operations"],
  ["a: [1\nb: 2", "line 2"],
  ["a: &a [*a]", "cannot be read"],
  [" ", "empty"],
  ["// Ours\n{}", "starts with a comment"],
  ["https://example.com/openapi.json", "Download the document"],
])("%j is refused, naming the cause", async (text, cause) => {
  await expect(readOpenApi(text)).rejects.toThrow(cause);
});

test.each([
  [{ get: { parameters: [{ in: "Query", name: "q" }] } }, 'in "Query"'],
  [{ head: {} }, "cannot send HEAD"],
  [posting({ $ref: "other.yaml#/Pet" }), "Bundle it"],
  [posting({ $ref: "#/components/schemas/Gone" }), "does not define"],
  [posting({ $ref: "#/components/schemas/Loop" }), "only to itself"],
  [posting({ type: "text" }), "not a valid JSON Schema"],
  [{ get: { parameters: [{ in: "query", name: "id" }] } }, 'named "id"'],
  [{ get: { security: [{ key: [] }] } }, "only in headers"],
])("an operation that cannot be a tool says why: %#", async (item, cause) => {
  const schemas = { Loop: { $ref: "#/components/schemas/Loop" } };
  const securitySchemes = { key: { type: "apiKey", in: "query", name: "key" } };
  expect((await read(item, { schemas, securitySchemes }))?.problem).toContain(cause);
});

test("YAML pasted with a code fence and no-break spaces is read", async () => {
  const pasted = "```yaml\nopenapi: 3.1.0\npaths:\n  /a:\n    get: {}\n```\n".replaceAll(" ", "\u00A0");
  expect((await readOpenApi(pasted)).operations).toMatchObject([{ key: "get_a", tool: { method: "GET" } }]);
});

test("schemas that all refer to each other stay small", async () => {
  const names = Array.from({ length: 20 }, (_, index) => `S${index}`);
  const properties = Object.fromEntries(names.map((name) => [name, { $ref: `#/components/schemas/${name}` }]));
  const schemas = Object.fromEntries(names.map((name) => [name, { type: "object", properties }]));
  const parameters = (await read(posting({ $ref: "#/components/schemas/S0" }), { schemas }))?.tool?.parameters;
  expect(Object.keys(Object(parameters?.$defs))).toHaveLength(20);
});

test("a deep object becomes one argument for each field, and a required header is asked of the admin", async () => {
  const filter = { in: "query", name: "filter", style: "deepObject", schema: { properties: { state: {} } } };
  const tool = (await read({ get: { parameters: [filter, { in: "header", name: "X-Tenant", required: true }] } }))
    ?.tool;
  expect(Object.keys(Object(tool?.parameters.properties))).toEqual(["id", "filter[state]"]);
  expect(tool?.headers).toEqual([{ name: "X-Tenant" }]);
});

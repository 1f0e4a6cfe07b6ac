import { afterAll, describe, expect, test } from "vitest";
import { compileJsonSchema } from "../../lib/schemas/validate.ts";
import { runBare, simulatedModel, WIRE_MODELS } from "../support/bare-loop.ts";
import { bodyOf, serve } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";
import { localTool, MODEL_KEYS } from "../support/workspace.ts";

const { admin, vendor } = await startTestApp();

const received: unknown[] = [];
const service = await serve(async (request, response) => {
  received.push(JSON.parse(await bodyOf(request)));
  response.end("Booked");
});
afterAll(service.close);

async function agentWith(key: string, parameters: object) {
  await admin.put(`/tools/${key}`, localTool(service.url, { method: "POST", approval: "never", parameters }));
  await admin.put(`/agents/${key}`, { name: key, instructions: "Book.", model: "chat", tools: [key] });
}

await agentWith("book", {
  $schema: "http://json-schema.org/draft-04/schema#",
  type: "object",
  properties: {
    seats: { type: "integer", minimum: 0, exclusiveMinimum: true },
    spare: { $ref: "#/properties/seats" },
    room: { oneOf: [{ const: "any" }, { $ref: "#/definitions/room" }] },
    notes: { type: "array" },
  },
  required: ["seats"],
  oneOf: [{ required: ["room"] }, { required: ["notes"] }],
  definitions: { room: { type: "object", properties: { within: { $ref: "#/definitions/room" } } } },
});
await agentWith("renamed", { properties: { "page-size": { type: "integer" } }, required: ["page-size"] });

test.each(MODEL_KEYS)("%s takes a schema with $ref and oneOf, and the original checks the call", async (model) => {
  const valid = { seats: 2, room: { within: { within: {} } } };
  vendor.reply(
    { toolCalls: [{ name: "book", arguments: { seats: 0, spare: 0, room: "any", notes: [] } }] },
    { toolCalls: [{ name: "book", arguments: valid }] },
    { text: "Done." },
  );
  expect(await admin.run({ input: "Book a room", agent: "book", model })).toMatchObject({ status: "completed" });
  for (const error of ["seats: must be > 0", "spare: must be > 0", "exactly one schema in oneOf"])
    expect(vendor.requests[1]?.results[0]).toContain(error);
  expect(received.splice(0)).toEqual([valid]);
});

test("a parameter that is renamed for Gemini reaches the tool under its own name", async () => {
  vendor.reply(
    ({ body }) => {
      const [sent] = body.tools[0].functionDeclarations[0].parametersJsonSchema.required;
      return { toolCalls: [{ name: "renamed", arguments: { [sent]: 5 } }] };
    },
    { text: "Done." },
  );
  expect(await admin.run({ input: "List", agent: "renamed", model: "gemini" })).toMatchObject({ status: "completed" });
  expect(received.splice(0)).toEqual([{ "page-size": 5 }]);
});

describe.each(WIRE_MODELS)("with $key", (entry) => {
  test("awkward tool names are valid and distinct on the wire, and map back", async () => {
    const names = ["a.b", "a_b", "a-b", "Search (Web)", "x".repeat(70), `${"x".repeat(69)}y`, "1st", "検索"];
    const parameters = compileJsonSchema({ type: "object" });
    const tools = names.map((name) => ({ name, description: "A tool.", parameters, execute: () => `ran ${name}` }));
    vendor.reply((request) => ({ toolCalls: request.tools.map((name) => ({ name })) }), { text: "Done." });
    const { outcome, steps } = await runBare(simulatedModel(vendor, entry), { tools });

    expect(outcome).toMatchObject({ status: "completed" });
    expect(new Set(vendor.requests[0]?.tools).size).toBe(names.length);
    expect(steps[0]?.toolCalls).toMatchObject(names.map((name) => ({ name, result: `ran ${name}` })));
  });
});

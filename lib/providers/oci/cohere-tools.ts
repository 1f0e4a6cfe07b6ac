import { isJsonObject, type JsonObject } from "../../core/json.ts";
import { followPointer } from "../../schemas/json-pointer.ts";
import type { ToolSpec } from "../provider.ts";

export interface CohereCall {
  name: string;
  parameters?: JsonObject | null;
}

const VALID_NAME = /^[A-Za-z_]\w*$/;
const PYTHON_TYPES: Record<string, string> = {
  string: "str",
  integer: "int",
  number: "float",
  boolean: "bool",
  array: "List",
  object: "Dict",
};

/** Renames among `names` so that each is a Python identifier, and `a-b` stays apart from `a_b`. */
function renaming(names: string[]): { to(name: string): string; from(name: string): string } {
  const identifier = (name: string): string => name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
  const originals = new Map(names.filter((name) => VALID_NAME.test(name)).map((name) => [name, name]));
  for (const name of names.filter((name) => !VALID_NAME.test(name))) {
    let free = identifier(name);
    while (originals.has(free)) free += "_";
    originals.set(free, name);
  }
  return {
    to: (name) => [...originals].find(([, original]) => original === name)?.[0] ?? identifier(name),
    from: (name) => originals.get(name) ?? name,
  };
}

function propertiesOf(tool: ToolSpec | undefined): JsonObject {
  return isJsonObject(tool?.parameters.properties) ? tool.parameters.properties : {};
}

function pythonType(schema: unknown, root: JsonObject, depth = 0): string | undefined {
  if (!isJsonObject(schema) || depth > 8) return undefined;
  const own = [schema.type].flat().find((type) => String(type) in PYTHON_TYPES);
  if (own) return PYTHON_TYPES[String(own)];
  const target = typeof schema.$ref === "string" ? followPointer(root, schema.$ref) : undefined;
  const options = [target, schema.anyOf, schema.oneOf, schema.allOf].flat();
  return options.map((option) => pythonType(option, root, depth + 1)).find(Boolean);
}

/** A definition has only a type and a description, so the rest of the schema is told in the description. */
function definition(schema: unknown, root: JsonObject, isRequired: boolean): JsonObject {
  const { description, ...rest } = isJsonObject(schema) ? schema : {};
  const saysMore = Object.keys(rest).some((keyword) => keyword !== "type");
  const referred = JSON.stringify(rest).includes('"$ref"') && { $defs: root.$defs, definitions: root.definitions };
  const words = [description, saysMore && `JSON Schema: ${JSON.stringify({ ...rest, ...referred })}`];
  return { type: pythonType(schema, root) ?? "str", description: words.filter(Boolean).join(" "), isRequired };
}

interface CohereTools {
  definitions: JsonObject[];
  toWire(name: string, input: JsonObject): CohereCall;
  fromWire(call: CohereCall): { name: string; arguments: string };
}

/** Restates tools with flat parameters and Python's names, and translates calls both ways. */
export function cohereTools(tools: ToolSpec[]): CohereTools {
  const toolNames = renaming(tools.map(({ name }) => name));
  const parameterNames = (name: string): ReturnType<typeof renaming> =>
    renaming(Object.keys(propertiesOf(tools.find((tool) => tool.name === name))));
  const rekey = (input: JsonObject, rename: (key: string) => string): JsonObject =>
    Object.fromEntries(Object.entries(input).map(([key, value]) => [rename(key), value]));
  return {
    definitions: tools.map((tool) => {
      const required = [tool.parameters.required].flat();
      const parameters = Object.entries(propertiesOf(tool)).map(([key, schema]) => [
        key,
        definition(schema, tool.parameters, required.includes(key)),
      ]);
      return {
        name: toolNames.to(tool.name),
        description: tool.description,
        parameterDefinitions: rekey(Object.fromEntries(parameters), parameterNames(tool.name).to),
      };
    }),
    toWire: (name, input) => ({ name: toolNames.to(name), parameters: rekey(input, parameterNames(name).to) }),
    fromWire(call) {
      const name = toolNames.from(call.name);
      return { name, arguments: JSON.stringify(rekey(call.parameters ?? {}, parameterNames(name).from)) };
    },
  };
}

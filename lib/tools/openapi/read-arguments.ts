import type { JsonObject } from "../../core/json.ts";
import { type HttpMethod, type Placement, placeholdersOf } from "../http/build-request.ts";
import { bundleSchema } from "./bundle-schema.ts";
import { dereference, listAt, objectAt, textAt } from "./document.ts";

interface Argument {
  name: string;
  schema: JsonObject;
  required: boolean;
}

export interface OperationArguments extends Placement {
  parameters: JsonObject;
  /** Set when the body is JSON under another name, such as `application/merge-patch+json`. */
  contentType?: string;
}

const SEPARATORS: Record<string, string> = { spaceDelimited: "spaces", pipeDelimited: "|" };
const NOT_A_PLAIN_OBJECT = ["allOf", "anyOf", "oneOf", "not", "if", "patternProperties", "additionalProperties"];

function propertiesOf({ properties, required }: JsonObject): Argument[] {
  return Object.entries(objectAt(properties)).map(([name, schema]) => ({
    name,
    schema: objectAt(schema),
    required: listAt(required).includes(name) || objectAt(schema).required === true,
  }));
}

/** A tool writes a list as `a=1&a=2` and an object as JSON, so other styles become arguments that come out right. */
function urlArguments(document: JsonObject, parameter: JsonObject): Argument[] {
  const name = textAt(parameter.name);
  const inPath = parameter.in === "path";
  const required = inPath || parameter.required === true;
  const style = textAt(parameter.style) || (inPath ? "simple" : "form");
  const description = textAt(parameter.description) || undefined;
  if (style === "matrix" || style === "label") throw new Error(`"${name}" has the ${style} style, which tools lack.`);

  const schema = objectAt(parameter.schema ?? { type: "string" });
  const resolved = dereference(document, schema);
  const types = [resolved.type].flat();
  const exploded = !inPath && (parameter.explode ?? style === "form") === true;
  if (types.includes("array") && !exploded) {
    const choices = listAt(dereference(document, resolved.items).enum).join(", ");
    const help = [
      description,
      `Separate values with ${SEPARATORS[style] ?? "commas"}.`,
      choices && `Any of: ${choices}.`,
    ];
    return [{ name, required, schema: { type: "string", description: help.filter(Boolean).join(" ") } }];
  }
  if (!types.includes("object") && !resolved.properties)
    return [{ name, required, schema: { ...schema, ...(description && { description }) } }];

  const fields = exploded || style === "deepObject" ? propertiesOf(resolved) : [];
  if (fields.length === 0 && required) throw new Error(`"${name}" is an object that a tool cannot write into a URL.`);
  return fields.map((field) => ({
    name: style === "deepObject" ? `${name}[${field.name}]` : field.name,
    schema: field.schema,
    required: required && field.required,
  }));
}

function jsonBody(document: JsonObject, requestBody: unknown): (Omit<Argument, "name"> & { type: string }) | undefined {
  const { content, required } = dereference(document, requestBody);
  const types = Object.keys(objectAt(content));
  if (types.length === 0) return undefined;
  const type =
    types.find((name) => /^application\/json\b(?!-)/i.test(name)) ??
    types.find((name) => /[/+]json(;|$)|^\*\/\*$/i.test(name));
  if (!type) throw new Error(`Its body is ${types.join(" or ")}, and tools send only JSON.`);
  return { type, schema: objectAt(objectAt(objectAt(content)[type]).schema), required: required === true };
}

/** An operation's path, query and body as the one object of arguments that a model fills in. */
export function readArguments(
  document: JsonObject,
  {
    method,
    path,
    parameters,
    requestBody,
  }: { method: HttpMethod; path: string; parameters: JsonObject[]; requestBody: unknown },
): OperationArguments {
  const inPath = [...new Set(placeholdersOf(path))].flatMap((name) =>
    urlArguments(document, parameters.find((one) => one.in === "path" && one.name === name) ?? { in: "path", name }),
  );
  const inQuery = parameters.filter((one) => one.in === "query").flatMap((one) => urlArguments(document, one));
  const all = [...inPath, ...inQuery];
  const names = all.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new Error(`Two of its URL parameters are named "${repeated}".`);

  const body = jsonBody(document, requestBody);
  if (body?.required && method === "GET") throw new Error("It needs a body, which a GET request cannot have.");
  const placement: Placement = {};
  if (body && method !== "GET") {
    const resolved = dereference(document, body.schema);
    const fields = propertiesOf(resolved);
    const isPlain = fields.length > 0 && !NOT_A_PLAIN_OBJECT.some((keyword) => resolved[keyword]);
    if (isPlain && method !== "DELETE" && !fields.some(({ name }) => names.includes(name))) all.push(...fields);
    else {
      let name = "body";
      while (names.includes(name)) name = `request_${name}`;
      placement.bodyArgument = name;
      all.push({ ...body, name });
    }
  }
  if (method !== "GET" && method !== "DELETE" && !placement.bodyArgument && inQuery.length > 0)
    placement.queryArguments = inQuery.map(({ name }) => name);

  return {
    ...placement,
    contentType: body && /^[^*]+\+json/.test(body.type) ? body.type : undefined,
    parameters: bundleSchema(document, {
      type: "object",
      properties: Object.fromEntries(all.map(({ name, schema }) => [name, schema])),
      required: all.filter(({ required }) => required).map(({ name }) => name),
      additionalProperties: false,
    }),
  };
}

import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";

function typeOf(value: unknown): string {
  if (Array.isArray(value)) return "array";
  return Number.isInteger(value) ? "integer" : typeof value;
}

function objectKeywords(objects: JsonObject[]): JsonObject {
  const names = [...new Set(objects.flatMap(Object.keys))];
  const valuesOf = (name: string): unknown[] =>
    objects.filter((object) => Object.hasOwn(object, name)).map((object) => object[name]);
  return {
    properties: Object.fromEntries(names.map((name) => [name, inferSchema(valuesOf(name))])),
    required: names.filter((name) => valuesOf(name).length === objects.length),
  };
}

/** A schema that all the samples meet. A field that some lack is optional, and text is assumed where they say nothing. */
export function inferSchema(samples: unknown[]): JsonObject {
  const found = new Set(samples.filter((sample) => sample !== null).map(typeOf));
  if (found.has("number")) found.delete("integer");
  const types = [...(found.size > 0 ? found : ["string"]), ...(samples.includes(null) ? ["null"] : [])];
  return {
    type: types.length === 1 ? types[0] : types,
    ...(found.has("object") && objectKeywords(samples.filter(isJsonObject))),
    ...(found.has("array") && { items: inferSchema(samples.filter(Array.isArray).flat()) }),
  };
}

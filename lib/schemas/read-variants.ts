import { isJsonObject, type JsonObject } from "../core/json.ts";
import { type Alternative, listIn } from "./alternatives.ts";
import { isOfType, type Shape, typeOfValue, type Variant } from "./shape.ts";

type ShapeOf = (schemas: unknown[]) => Shape;

const TYPES = ["object", "array", "string", "number", "integer", "boolean", "null"] as const;
const FOR_NUMBERS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"];
const FOR_ALL = ["not", "if", "then", "else"];
const CONSTRAINTS: Partial<Record<Variant["type"], string[]>> = {
  string: ["format", "pattern", "minLength", "maxLength"],
  number: FOR_NUMBERS,
  integer: FOR_NUMBERS,
  array: ["minItems", "maxItems", "uniqueItems", "contains", "minContains", "maxContains"],
  object: [
    "minProperties",
    "maxProperties",
    "propertyNames",
    "patternProperties",
    "dependentRequired",
    "dependentSchemas",
    "dependencies",
  ],
};
const STRUCTURE: Partial<Record<Variant["type"], string[]>> = {
  array: ["items", "prefixItems"],
  object: ["properties", "required", "additionalProperties"],
};

function valuesOf(parts: Alternative, keyword: string): unknown[] {
  return parts.map((part) => part[keyword]).filter((value) => value !== undefined);
}

/** Where several parts give a keyword, the first is kept. */
export function pickKeywords(parts: Alternative, keywords: string[]): JsonObject {
  const entries = keywords.map((keyword) => [keyword, valuesOf(parts, keyword)[0]] as const);
  // Zod gives every integer these bounds, which tell a model nothing.
  const isNoise = (value: unknown): boolean => typeof value === "number" && Math.abs(value) === Number.MAX_SAFE_INTEGER;
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && !isNoise(value)));
}

function allowedValues(parts: Alternative): unknown[] | undefined {
  const [first, ...others] = [
    ...valuesOf(parts, "const").map((value) => [value]),
    ...valuesOf(parts, "enum").map(listIn),
  ];
  const sets = others.map((list) => new Set(list.map((value) => JSON.stringify(value))));
  return first?.filter((value) => sets.every((set) => set.has(JSON.stringify(value))));
}

function typesOf(parts: Alternative, values: unknown[] | undefined): Variant["type"][] {
  const declared = valuesOf(parts, "type").map((type) => [type].flat());
  const types = TYPES.filter((type) => {
    if (declared.length > 0)
      return declared.every((list) => list.includes(type) || (type === "integer" && list.includes("number")));
    if (values) return values.some((value) => typeOfValue(value) === type);
    // An untyped schema is taken to mean the type that its keywords are for.
    return [...(CONSTRAINTS[type] ?? []), ...(STRUCTURE[type] ?? [])].some((key) => valuesOf(parts, key).length > 0);
  });
  if (types.length === 0 && declared.length === 0 && !values) return ["any"];
  return types.filter((type) => type !== "integer" || !types.includes("number"));
}

function readObject(parts: Alternative, keywords: JsonObject, shapeOf: ShapeOf): Variant {
  const propertiesOf = ({ properties }: JsonObject): JsonObject => (isJsonObject(properties) ? properties : {});
  const othersOf = (part: JsonObject): unknown => (part.patternProperties ? true : part.additionalProperties);
  const required = new Set(valuesOf(parts, "required").flatMap(listIn).map(String));
  const names = new Set([...parts.flatMap((part) => Object.keys(propertiesOf(part))), ...required]);
  const fields = [...names].map((name) => ({
    name,
    required: required.has(name),
    shape: shapeOf(
      parts.map((part) => (Object.hasOwn(propertiesOf(part), name) ? propertiesOf(part)[name] : othersOf(part))),
    ),
  }));
  const others = parts.map(othersOf).filter((schema) => schema !== undefined);
  return { type: "object", keywords, fields, rest: others.length > 0 ? shapeOf(others) : undefined };
}

function readArray(parts: Alternative, keywords: JsonObject, shapeOf: ShapeOf): Variant {
  const length = Math.max(0, ...parts.map((part) => listIn(part.prefixItems).length));
  const prefix = Array.from({ length }, (_, index) =>
    shapeOf(parts.map((part) => listIn(part.prefixItems)[index] ?? part.items)),
  );
  const isFull = length > 0 && Number(keywords.maxItems) <= length;
  return { type: "array", keywords, prefix, rest: shapeOf(isFull ? [false] : valuesOf(parts, "items")) };
}

/** One variant for each type that meets all of `parts`. */
export function readVariants(parts: Alternative, annotations: JsonObject, shapeOf: ShapeOf): Variant[] {
  const values = allowedValues(parts);
  return typesOf(parts, values).flatMap((type): Variant | [] => {
    const allowed = values?.filter((value) => isOfType(value, type));
    if (allowed?.length === 0) return [];
    if (type === "null") return { type, keywords: {} };
    const constraints = pickKeywords(parts, [...(CONSTRAINTS[type] ?? []), ...FOR_ALL]);
    const keywords = { ...annotations, ...constraints, ...(allowed && { enum: allowed }) };
    if (type === "object") return readObject(parts, keywords, shapeOf);
    return type === "array" ? readArray(parts, keywords, shapeOf) : { type, keywords };
  });
}

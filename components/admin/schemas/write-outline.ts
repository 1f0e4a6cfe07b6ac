import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";
import { choicesOf, newOutline, type Outline, type OutlineType } from "./outline.ts";

/** The keywords that the builder writes for a type, beside `type` and `description`. */
const OWN_KEYWORDS: Partial<Record<OutlineType, string[]>> = {
  choice: ["enum"],
  array: ["items"],
  object: ["properties", "required"],
};

/** What is left of the source under the outline's present type. */
function keptSource({ source, type }: Outline): JsonObject {
  if (!source || !isJsonObject(source.schema)) return {};
  if (source.type === type) return source.schema;
  if (source.type === "other") return {};
  const dropped = OWN_KEYWORDS[source.type] ?? [];
  return Object.fromEntries(Object.entries(source.schema).filter(([keyword]) => !dropped.includes(keyword)));
}

/** The keywords that are carried along without being shown. */
export function hiddenKeywords(outline: Outline): string[] {
  const shown = outline.type === "other" ? [] : ["type", ...(OWN_KEYWORDS[outline.type] ?? [])];
  const source = keptSource(outline);
  // "These fields and no others" is what a list of fields already says.
  if (outline.type === "object" && source.additionalProperties === false) shown.push("additionalProperties");
  return Object.keys(source).filter((keyword) => keyword !== "description" && !shown.includes(keyword));
}

/** Where order means nothing, a list that has not changed stays as its author wrote it. */
function sameOr(written: unknown, members: unknown[], otherwise: unknown): unknown {
  const before = new Set<unknown>(written === undefined ? [] : [written].flat());
  return before.size === members.length && members.every((member) => before.has(member)) ? written : otherwise;
}

function objectKeywords({ fields }: Outline, source: JsonObject): JsonObject {
  const properties = Object.fromEntries(fields.map((field) => [field.name, writeOutline(field)]));
  // A schema may require a name that it does not describe.
  const undescribed = (Array.isArray(source.required) ? source.required : []).filter(
    (name) => !Object.hasOwn(source.properties ?? {}, name) && !Object.hasOwn(properties, name),
  );
  const required = [...fields.filter((field) => !field.optional).map((field) => field.name), ...undescribed];
  return {
    properties: fields.length > 0 || source.properties ? properties : undefined,
    required: sameOr(source.required, required, required),
  };
}

function typeKeywords(outline: Outline, source: JsonObject): JsonObject {
  if (outline.type === "other") return {};
  const name = outline.type === "choice" ? "string" : outline.type;
  const names = outline.nullable ? [name, "null"] : [name];
  const type = sameOr(source.type, names, outline.nullable ? names : name);
  if (outline.type === "object") return { type, ...objectKeywords(outline, source) };
  if (outline.type === "array") return { type, items: writeOutline(outline.items ?? newOutline()) };
  if (outline.type !== "choice") return { type };
  return { type, enum: outline.nullable ? [...choicesOf(outline), null] : choicesOf(outline) };
}

export function writeOutline(outline: Outline): unknown {
  const { type, description, source } = outline;
  if (type === "other" && !isJsonObject(source?.schema)) return source?.schema;
  const kept = keptSource(outline);
  const cleared = typeof kept.description === "string" && kept.description !== "";
  const schema = {
    ...kept,
    ...typeKeywords(outline, kept),
    description: description || (cleared ? undefined : kept.description),
  };
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

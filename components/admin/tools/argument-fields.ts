// The form that a tool's parameter schema gives, and the arguments that a filled one means.
import { isJsonObject, type JsonObject, tryParseJson } from "@/lib/core/json.ts";
import { propertiesOf } from "./tool-draft.ts";

export type ArgumentField = {
  name: string;
  /** As the server names it in a complaint. */
  path: string;
  required: boolean;
  schema: JsonObject;
} & (
  | { control: "text" | "number" | "json" }
  | { control: "lines"; numeric: boolean }
  | { control: "choice"; choices: unknown[] }
  | { control: "group"; fields: ArgumentField[] }
);

function typeOf(schema: unknown): unknown {
  const types = [isJsonObject(schema) && schema.type].flat().filter((type) => type !== "null");
  return types.length === 1 ? (types[0] === "integer" ? "number" : types[0]) : undefined;
}

/** Python's servers write an optional value as "this or null". */
function withoutNull(schema: JsonObject): JsonObject {
  const others = Array.isArray(schema.anyOf) ? schema.anyOf.filter((option) => option?.type !== "null") : [];
  return others.length === 1 ? { ...others[0], ...schema } : schema;
}

export function argumentFields(parent: JsonObject, parentPath = "arguments"): ArgumentField[] {
  return Object.entries(propertiesOf(parent)).map(([name, value]): ArgumentField => {
    const schema = isJsonObject(value) ? withoutNull(value) : {};
    const required = Array.isArray(parent.required) && parent.required.includes(name);
    const field = { name, path: `${parentPath}.${name}`, required, schema };
    const type = typeOf(schema);
    if (Array.isArray(schema.enum)) return { ...field, control: "choice", choices: schema.enum };
    if (type === "boolean") return { ...field, control: "choice", choices: [true, false] };
    if (type === "string" || type === "number") return { ...field, control: type === "string" ? "text" : "number" };
    const itemType = type === "array" && typeOf(schema.items);
    if (itemType === "string" || itemType === "number")
      return { ...field, control: "lines", numeric: itemType === "number" };
    const fields = argumentFields(schema, field.path);
    return fields.length > 0 ? { ...field, control: "group", fields } : { ...field, control: "json" };
  });
}

/** What is not a number stays text, so that the server's check names the field. */
function numberOf(text: string): number | string {
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

function readField(field: ArgumentField, typed: Record<string, string>): unknown {
  if (field.control === "group") {
    const inner = readArguments(field.fields, typed);
    return field.required || Object.keys(inner).length > 0 ? inner : undefined;
  }
  const text = typed[field.path] ?? "";
  if (field.control === "text") return text || undefined;
  if (!text.trim()) return field.control === "lines" && field.required ? [] : undefined;
  if (field.control === "number") return numberOf(text);
  if (field.control === "lines") {
    const lines = text.split(/\r?\n/).filter((line) => line.trim());
    return field.numeric ? lines.map(numberOf) : lines;
  }
  const parsed = tryParseJson(text);
  return parsed === undefined ? text : parsed;
}

/** An empty field is left out. */
export function readArguments(fields: ArgumentField[], typed: Record<string, string>): JsonObject {
  return Object.fromEntries(
    fields.map((field) => [field.name, readField(field, typed)]).filter(([, value]) => value !== undefined),
  );
}

import { isJsonObject, type JsonObject } from "@/lib/core/json.ts";
import { choicesOf, newField, newOutline, type Outline, type OutlineType } from "./outline.ts";

const PLAIN_TYPES = ["string", "number", "integer", "boolean"] as const;

/** With one of these, a change of type or of "nullable" would not do what it says. */
const COMPOSING = ["$ref", "anyOf", "oneOf", "allOf", "const", "prefixItems"];

/** Only a list that comes back the same from its lines of text is shown as choices. */
function isChoiceList(values: unknown, nullable: boolean): boolean {
  if (!Array.isArray(values)) return false;
  const texts = values.filter((value) => typeof value === "string");
  const shown = choicesOf({ choices: texts.join("\n") });
  const onlyTexts = values.length === texts.length + Number(nullable) && values.includes(null) === nullable;
  return onlyTexts && texts.length > 0 && JSON.stringify(shown) === JSON.stringify(texts);
}

function typeOf(schema: JsonObject, nullable: boolean): OutlineType {
  const [type, ...more] = [schema.type].flat().filter((name) => name !== "null");
  if (more.length > 0 || COMPOSING.some((keyword) => keyword in schema)) return "other";
  if ("enum" in schema) return type === "string" && isChoiceList(schema.enum, nullable) ? "choice" : "other";
  if (type === "array") return Array.isArray(schema.items) ? "other" : type;
  if (type === "object") {
    const { properties = {}, required = [] } = schema;
    return isJsonObject(properties) && Array.isArray(required) ? type : "other";
  }
  return PLAIN_TYPES.find((plain) => plain === type) ?? "other";
}

export function readOutline(schema: unknown): Outline {
  if (!isJsonObject(schema)) return { ...newOutline("other"), source: { schema, type: "other" } };
  const nullable = [schema.type].flat().includes("null");
  const type = typeOf(schema, nullable);
  const description = typeof schema.description === "string" ? schema.description : "";
  const outline: Outline = { ...newOutline(type), description, nullable, source: { schema, type } };
  if (type === "choice") outline.choices = (schema.enum as unknown[]).filter((value) => value !== null).join("\n");
  if (type === "array") outline.items = readOutline(schema.items);
  if (type === "object") {
    const required = (schema.required ?? []) as unknown[];
    outline.fields = Object.entries(schema.properties ?? {}).map(([name, property]) =>
      newField(name, readOutline(property), !required.includes(name)),
    );
  }
  return outline;
}

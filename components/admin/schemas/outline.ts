// A JSON Schema as the builder shows it. Unlike a schema, an outline can hold a half-typed or repeated name.
import type { JsonObject } from "@/lib/core/json.ts";

export const TYPE_LABELS = {
  string: "Text",
  number: "Number",
  integer: "Whole number",
  boolean: "Yes/no",
  choice: "Choice",
  array: "List",
  object: "Object",
};

/** `other` is whatever the builder cannot show. */
export type OutlineType = keyof typeof TYPE_LABELS | "other";

/** It keeps the parts of every type, so that trying another type and coming back loses nothing. */
export interface Outline {
  type: OutlineType;
  description: string;
  nullable: boolean;
  /** One to a line. */
  choices: string;
  items?: Outline;
  fields: OutlineField[];
  /** The schema that this was read from. Keywords that the builder does not know are copied from it. */
  source?: { schema: unknown; type: OutlineType };
}

export interface OutlineField extends Outline {
  /** Follows the field through renames and moves. */
  id: number;
  name: string;
  optional: boolean;
}

export const EMPTY_SCHEMA: JsonObject = { type: "object", properties: {} };

let lastId = 0;

export function newOutline(type: OutlineType = "string"): Outline {
  return { type, description: "", nullable: false, choices: "", fields: [] };
}

export function newField(name = "", outline = newOutline(), optional = false): OutlineField {
  return { ...outline, id: ++lastId, name, optional };
}

export function choicesOf({ choices }: Pick<Outline, "choices">): string[] {
  return [...new Set(choices.split(/[\r\n]/).map((line) => line.trim()))].filter(Boolean);
}

export function nameProblem({ name }: OutlineField, siblings: OutlineField[]): string | undefined {
  if (name.trim() === "") return "Enter a name for this field.";
  const repeated = siblings.filter((sibling) => sibling.name === name).length > 1;
  return repeated ? `Another field is also named "${name}".` : undefined;
}

export function choicesProblem(outline: Outline): string | undefined {
  return outline.type === "choice" && choicesOf(outline).length === 0 ? "Enter at least one choice." : undefined;
}

/** Whether it can be written as a schema that means what is shown. */
export function isComplete(outline: Outline): boolean {
  const { type, items, fields } = outline;
  if (type === "array") return !items || isComplete(items);
  if (type === "object") return fields.every((field) => !nameProblem(field, fields) && isComplete(field));
  return !choicesProblem(outline);
}

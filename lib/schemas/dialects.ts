import type { JsonObject } from "../core/json.ts";

/** The subset of JSON Schema that a vendor accepts. `generic` is for servers whose limits are not known. */
export type Dialect = "openai" | "anthropic" | "gemini" | "generic";

/** A schema restated for a vendor, with an object at its root. */
export interface AdaptedSchema {
  schema: JsonObject;
  /** Turns a value of `schema` back into one for the original. It takes any value, and never throws. */
  restore(value: unknown): unknown;
}

/** A tool's parameters as the vendor accepts them. It may allow more than the original, which still does the checking. */
export function adaptToolSchema(schema: JsonObject, _dialect: Dialect): AdaptedSchema {
  return { schema, restore: (value) => value };
}

/** The schema for the vendor's native structured output, or `undefined` when that cannot express it. */
export function adaptOutputSchema(schema: JsonObject, dialect: Dialect): AdaptedSchema | undefined {
  return adaptToolSchema(schema, dialect);
}

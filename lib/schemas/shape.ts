import type { JsonObject } from "../core/json.ts";

/**
 * A schema reduced to a union of plain types, with no references or combinators. Shapes are shared, and form
 * cycles where the schema is recursive. With no variants, it allows nothing.
 */
export interface Shape {
  /** Its description and default. */
  annotations: JsonObject;
  variants: Variant[];
}

export interface Field {
  name: string;
  shape: Shape;
  required: boolean;
}

export type Variant = { keywords: JsonObject } & (
  | { type: "any" | "string" | "number" | "integer" | "boolean" | "null" }
  | { type: "array"; prefix: Shape[]; rest: Shape }
  /** `rest` is for the other properties, and is absent when the schema says nothing of them. */
  | { type: "object"; fields: Field[]; rest?: Shape }
);

export type ObjectVariant = Extract<Variant, { type: "object" }>;
export type ArrayVariant = Extract<Variant, { type: "array" }>;

export const ANYTHING: Shape = { annotations: {}, variants: [{ type: "any", keywords: {} }] };

export function isPossible(shape: Shape): boolean {
  return shape.variants.length > 0;
}

export function allowsAnything(shape: Shape): boolean {
  return shape.variants.some(({ type }) => type === "any");
}

export function allowsNull(shape: Shape): boolean {
  return shape.variants.some(({ type }) => type === "null" || type === "any");
}

export function childrenOf(shape: Shape, follow: (field: Field) => boolean = () => true): Shape[] {
  return shape.variants.flatMap((variant) => {
    if (variant.type === "array") return [...variant.prefix, variant.rest];
    if (variant.type !== "object") return [];
    return [...variant.fields.filter(follow).map((field) => field.shape), ...(variant.rest ? [variant.rest] : [])];
  });
}

/** How many places use each shape that can be reached from `root`. */
export function countUses(root: Shape): Map<Shape, number> {
  const uses = new Map([[root, 1]]);
  for (const shape of uses.keys()) {
    for (const child of childrenOf(shape)) uses.set(child, (uses.get(child) ?? 0) + 1);
  }
  return uses;
}

/** Whether some shape contains itself with no optional property on the way. */
export function hasRequiredCycle(root: Shape): boolean {
  const required = (shape: Shape): Shape[] => childrenOf(shape, (field) => field.required);
  const parents = new Map([...countUses(root).keys()].map((shape) => [shape, 0]));
  for (const child of [...parents.keys()].flatMap(required)) parents.set(child, (parents.get(child) ?? 0) + 1);
  // Shapes without a parent are peeled off until only cycles are left.
  const peeled = [...parents.keys()].filter((shape) => parents.get(shape) === 0);
  for (const shape of peeled) {
    for (const child of required(shape)) {
      parents.set(child, (parents.get(child) ?? 0) - 1);
      if (parents.get(child) === 0) peeled.push(child);
    }
  }
  return peeled.length < parents.size;
}

export function typeOfValue(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return Number.isInteger(value) ? "integer" : typeof value;
}

export function isOfType(value: unknown, type: string): boolean {
  return type === "any" || typeOfValue(value) === type || (type === "number" && typeof value === "number");
}

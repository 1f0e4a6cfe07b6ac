import { isJsonObject, type JsonObject } from "../core/json.ts";
import type { Rules } from "./dialect-rules.ts";
import { sentName } from "./field-names.ts";
import { ANYTHING, allowsNull, isOfType, isPossible, type ObjectVariant, type Shape, type Variant } from "./shape.ts";

/** A value read as one shape, and how badly it fits. In a union, the variant that fits best decides. */
interface Reading {
  value: unknown;
  misfit: number;
}

type Read = (shape: Shape, value: unknown) => Reading;

const MAX_DEPTH = 200;
/** Less than a real mismatch: an open object allows other properties, but a variant that names them is likelier. */
const UNLISTED = 0.01;

function total(readings: Reading[]): number {
  return readings.reduce((sum, { misfit }) => sum + misfit, 0);
}

function readObject({ fields, rest }: ObjectVariant, value: JsonObject, rules: Rules, read: Read): Reading {
  const byName = new Map(fields.map((field) => [sentName(field.name, rules), field]));
  const entries = Object.entries(value).flatMap(([key, item]) => {
    const field = byName.get(key);
    if (!field)
      return { name: key, ...(rest ? read(rest, item) : { value: item, misfit: rules.closed ? 1 : UNLISTED }) };
    const standsForAbsent = rules.nullForAbsent && item === null && !field.required && !allowsNull(field.shape);
    return standsForAbsent ? [] : { name: field.name, ...read(field.shape, item) };
  });
  const missing = [...byName].filter(
    ([key, { required, shape }]) =>
      (required || (rules.nullForAbsent && isPossible(shape))) && !Object.hasOwn(value, key),
  );
  return {
    value: Object.fromEntries(entries.map((entry) => [entry.name, entry.value])),
    misfit: total(entries) + missing.length,
  };
}

function readVariant(variant: Variant, value: unknown, rules: Rules, read: Read): Reading {
  if (variant.type === "object" && isJsonObject(value)) return readObject(variant, value, rules, read);
  if (variant.type === "array" && Array.isArray(value)) {
    const items = value.map((item, index) => read(variant.prefix[index] ?? variant.rest, item));
    return { value: items.map((item) => item.value), misfit: total(items) };
  }
  const allowed = variant.keywords.enum;
  return { value, misfit: Array.isArray(allowed) && !allowed.includes(value) ? 1 : 0 };
}

/** Undoes what the rules did to a value: renamed properties get their names back, and stand-in nulls go. */
export function restoreValue(root: Shape, rules: Rules, whole: unknown): unknown {
  if (!rules.names && !rules.nullForAbsent) return whole;
  // Without this, nested unions would read the same value an exponential number of times.
  const known = new Map<Shape, Map<unknown, Reading>>();
  const readAt = (depth: number, shape: Shape, value: unknown): Reading => {
    if (shape === ANYTHING || depth > MAX_DEPTH) return { value, misfit: 0 };
    const readings = known.get(shape) ?? new Map<unknown, Reading>();
    const best = readings.get(value) ??
      shape.variants
        .filter(({ type }) => isOfType(value, type))
        .map((variant) => readVariant(variant, value, rules, (child, item) => readAt(depth + 1, child, item)))
        .sort((a, b) => a.misfit - b.misfit)[0] ?? { value, misfit: 1 };
    if (typeof value === "object") known.set(shape, readings.set(value, best));
    return best;
  };
  return readAt(0, root, whole).value;
}

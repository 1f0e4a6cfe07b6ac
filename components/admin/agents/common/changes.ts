import type { JsonObject } from "@/lib/core/json.ts";

export function changedFields(before: JsonObject, after: JsonObject): string[] {
  return Object.keys({ ...before, ...after }).filter(
    (field) => JSON.stringify(before[field]) !== JSON.stringify(after[field]),
  );
}

/** `theirs`, with each field that `mine` has changed since `base`. */
export function combine<Body extends JsonObject>(base: Body, mine: Body, theirs: Body): Body {
  return { ...theirs, ...Object.fromEntries(changedFields(base, mine).map((field) => [field, mine[field]])) };
}

import type { JsonObject } from "../core/json.ts";
import { type Dialect, RULES, type Use } from "./dialect-rules.ts";
import { isWithinLimits } from "./measure-schema.ts";
import { withObjectRoot } from "./object-root.ts";
import { readShape } from "./read-shape.ts";
import { restoreValue } from "./restore-value.ts";
import { hasRequiredCycle } from "./shape.ts";
import { writeSchema } from "./write-schema.ts";

export type { Dialect };

/**
 * A schema restated for a vendor, with an object at its root. `allOf` is merged, `oneOf` becomes `anyOf`, `const` an
 * `enum`, and a tuple a list. A constraint that the vendor rejects moves into the description.
 */
export interface AdaptedSchema {
  schema: JsonObject;
  /** Turns a value of `schema` back into one for the original. It takes any value, and never throws. */
  restore(value: unknown): unknown;
}

interface Adaptation {
  adapted: AdaptedSchema;
  /** It keeps the original's whole structure, in a form that the vendor can enforce. */
  isEnforceable: boolean;
}

function adapt(original: JsonObject, dialect: Dialect, use: Use): Adaptation {
  const rules = RULES[dialect][use];
  const { root, unwrap } = withObjectRoot(readShape(original), use === "tool");
  const { schema, isFaithful } = writeSchema(root, rules);
  return {
    adapted: { schema, restore: (value) => unwrap(restoreValue(root, rules, value)) },
    isEnforceable:
      isFaithful &&
      isWithinLimits(schema, rules.limits) &&
      !(rules.refs === "optional-cycles" && hasRequiredCycle(root)),
  };
}

/** Every step of a run adapts the same schema objects. */
const adaptations = new WeakMap<JsonObject, Map<string, Adaptation>>();

function adaptOnce(schema: JsonObject, dialect: Dialect, use: Use): Adaptation {
  const known = adaptations.get(schema) ?? new Map<string, Adaptation>();
  const adaptation = known.get(`${dialect} ${use}`) ?? adapt(schema, dialect, use);
  adaptations.set(schema, known.set(`${dialect} ${use}`, adaptation));
  return adaptation;
}

/** A tool's parameters as the vendor accepts them. It may allow more than the original, which still does the checking. */
export function adaptToolSchema(schema: JsonObject, dialect: Dialect): AdaptedSchema {
  return adaptOnce(schema, dialect, "tool").adapted;
}

/** The schema for the vendor's native structured output, or `undefined` when that cannot express it. */
export function adaptOutputSchema(schema: JsonObject, dialect: Dialect): AdaptedSchema | undefined {
  const { adapted, isEnforceable } = adaptOnce(schema, dialect, "output");
  return isEnforceable ? adapted : undefined;
}

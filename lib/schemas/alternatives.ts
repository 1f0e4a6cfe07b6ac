import { isJsonObject, type JsonObject } from "../core/json.ts";

/** Schemas that all hold at once, each read without its `$ref`, `allOf`, `anyOf` and `oneOf`. */
export type Alternative = JsonObject[];

/** Unions under `allOf` multiply. One that would take the count past this is ignored, which only loosens. */
const MAX_PRODUCT = 64;
const MAX_NESTING = 64;

export interface Expansion {
  resolve(holder: JsonObject): unknown;
  /** The work that may still be done, shared by the whole document. Past it, a schema allows anything. */
  budget: number;
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function allowsNothing(schema: unknown): boolean {
  const negated = isJsonObject(schema) ? schema.not : undefined;
  return schema === false || negated === true || (isJsonObject(negated) && Object.keys(negated).length === 0);
}

function combine(start: Alternative, demands: Alternative[][], expansion: Expansion): Alternative[] {
  let left = [start];
  for (const right of demands) {
    if (left.length > 1 && right.length > 1 && left.length * right.length > MAX_PRODUCT) continue;
    if (expansion.budget < 0) break;
    left = left.flatMap((first) => right.map((second) => [...new Set([...first, ...second])]));
    for (const parts of left) expansion.budget -= parts.length;
  }
  return left;
}

function expand(schema: unknown, expansion: Expansion, path: unknown[]): Alternative[] {
  if (allowsNothing(schema)) return [];
  if (!isJsonObject(schema) || path.includes(schema) || path.length > MAX_NESTING) return [[]];
  if (--expansion.budget < 0) return [[]];
  const inner = (child: unknown): Alternative[] => expand(child, expansion, [...path, schema]);
  const demands = [...("$ref" in schema ? [expansion.resolve(schema)] : []), ...listIn(schema.allOf)].map(inner);
  const choices = [schema.anyOf, schema.oneOf].filter(Array.isArray).map((branches) => branches.flatMap(inner));
  return combine([schema], [...demands, ...choices], expansion);
}

/** The ways in which a value can meet all of `schemas`. `oneOf` is read as `anyOf`. */
export function alternativesOf(schemas: unknown[], expansion: Expansion): Alternative[] {
  return combine(
    [],
    schemas.map((schema) => expand(schema, expansion, [])),
    expansion,
  );
}

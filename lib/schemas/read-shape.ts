import { isJsonObject, type JsonObject } from "../core/json.ts";
import { alternativesOf, type Expansion } from "./alternatives.ts";
import { normaliseSchema } from "./normalise.ts";
import { pickKeywords, readVariants } from "./read-variants.ts";
import { refResolver } from "./resolve-refs.ts";
import { ANYTHING, type Shape } from "./shape.ts";

const MAX_WORK = 100_000;

/** Reduces a schema to shapes in bounded time. What it cannot follow is read as allowing more. */
export function readShape(schema: JsonObject): Shape {
  const document = normaliseSchema(schema);
  const expansion: Expansion = { resolve: refResolver(document), budget: MAX_WORK };
  const ids = new Map<unknown, number>();
  const found = new Map<string, { shape: Shape; schemas: unknown[] }>();

  const idOf = (node: unknown): number | undefined => ids.get(node) ?? ids.set(node, ids.size).get(node);
  const seeThrough = (node: unknown): unknown =>
    isJsonObject(node) && "$ref" in node && Object.keys(node).length === 1 ? expansion.resolve(node) : node;
  const shapeOf = (given: unknown[]): Shape => {
    const schemas = [...new Set(given.map(seeThrough))].filter((node) => node === false || isJsonObject(node));
    expansion.budget -= given.length;
    if (schemas.length === 0) return ANYTHING;
    const key = schemas.map(idOf).join();
    const entry = found.get(key) ?? { shape: { annotations: {}, variants: [] }, schemas };
    found.set(key, entry);
    return entry.shape;
  };

  const root = shapeOf([document]);
  // Reading a shape adds its children to the map, so this goes level by level and the budget cuts off the deepest.
  for (const { shape, schemas } of found.values()) {
    const own = new Set(schemas.filter(isJsonObject));
    const alternatives = alternativesOf(schemas, expansion);
    shape.annotations = pickKeywords([...own], ["title", "description", "default", "examples"]);
    for (const parts of alternatives) {
      if (--expansion.budget < 0) {
        shape.variants = ANYTHING.variants;
        break;
      }
      const branch = parts.filter((part) => !own.has(part));
      shape.variants.push(...readVariants(parts, pickKeywords(branch, ["title", "description"]), shapeOf));
    }
  }
  return root;
}

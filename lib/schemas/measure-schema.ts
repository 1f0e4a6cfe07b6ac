import { isJsonObject, type JsonObject } from "../core/json.ts";
import { listIn } from "./alternatives.ts";
import type { Limits } from "./dialect-rules.ts";
import { mapSubschemas } from "./walk.ts";

/** Whether a written schema stays within what a vendor will compile. */
export function isWithinLimits(schema: JsonObject, limits: Limits = {}): boolean {
  const size: Required<Limits> = { levels: 0, properties: 0, enumValues: 0, optionals: 0, unions: 0 };
  const measure = (node: JsonObject, outerLevels: number): JsonObject => {
    const levels = outerLevels + (node.type === "object" || node.type === "array" ? 1 : 0);
    const properties = isJsonObject(node.properties) ? Object.keys(node.properties).length : 0;
    size.levels = Math.max(size.levels, levels);
    size.properties += properties;
    size.optionals += properties - listIn(node.required).length;
    size.enumValues += listIn(node.enum).length;
    size.unions += node.anyOf ? 1 : 0;
    return mapSubschemas(node, (child) => measure(child, levels));
  };
  measure(schema, 0);
  return Object.entries(limits).every(([name, limit]) => size[name as keyof Limits] <= limit);
}

import { isJsonObject, type JsonObject } from "../../core/json.ts";
import { normaliseSchema } from "../../schemas/normalise.ts";
import { mapSubschemas } from "../../schemas/walk.ts";
import { dereference, listAt, lookUp, objectAt } from "./document.ts";

/** These say nothing about which values are valid, or would change what a `$ref` means once moved. */
const LEFT_OUT = /^(x-.*|xml|example|externalDocs|discriminator|writeOnly|\$id|\$anchor|\$defs|definitions)$/;
const ANNOTATION = /^(description|title|summary|default|examples|deprecated|nullable|readOnly)$/;

/** Writing each `$ref` out in place reads best, but can grow exponentially. Past this many, the rest are shared. */
const MAX_INLINED = 100;

/** A request leaves out what only the server sets. */
function forRequest(document: JsonObject, schema: JsonObject): JsonObject {
  const node = Object.fromEntries(Object.entries(schema).filter(([keyword]) => !LEFT_OUT.test(keyword)));
  // Many documents mark a property with `required: true`, which JSON Schema refuses.
  if (!Array.isArray(node.required)) delete node.required;
  if (!Array.isArray(node.examples)) delete node.examples;
  if (!isJsonObject(node.properties)) return node;
  const all = Object.entries(node.properties);
  const serverSet = new Set(all.flatMap(([name, child]) => (dereference(document, child).readOnly ? name : [])));
  const marked = all.flatMap(([name, child]) => (objectAt(child).required === true ? name : []));
  const required = [...new Set([...listAt(node.required), ...marked])].filter((name) => !serverSet.has(String(name)));
  const properties = Object.fromEntries(all.filter(([name]) => !serverSet.has(name)));
  return { ...node, properties, required: required.length > 0 ? required : undefined };
}

/** Makes a schema that refers into the document stand alone. What is recursive goes into its own `$defs`. */
export function bundleSchema(document: JsonObject, root: JsonObject): JsonObject {
  const shared = new Map<string, string>();
  let inlined = 0;

  function share(reference: string): JsonObject {
    const base = reference.slice(reference.lastIndexOf("/") + 1).replace(/[^\w.-]/g, "_");
    const name = shared.get(reference) ?? ([...shared.values()].includes(base) ? `${base}_${shared.size}` : base);
    shared.set(reference, name);
    return { $ref: `#/$defs/${name}` };
  }

  function expand(reference: string, within: string[]): JsonObject {
    const target = lookUp(document, reference);
    return target === false ? { not: {} } : visit(objectAt(target), [...within, reference]);
  }

  function visit(schema: JsonObject, within: string[]): JsonObject {
    const { $ref, ...own } = mapSubschemas(forRequest(document, schema), (child) => visit(child, within));
    if (typeof $ref !== "string") return own;
    // Throws for a reference that leads nowhere.
    dereference(document, schema);
    const target = within.includes($ref) || ++inlined > MAX_INLINED ? share($ref) : expand($ref, within);
    const onlyDescribes = Object.keys(own).every((keyword) => ANNOTATION.test(keyword));
    return onlyDescribes ? { ...target, ...own } : { ...own, allOf: [target, ...listAt(own.allOf)] };
  }

  const bundled = visit(root, []);
  const definitions: [string, JsonObject][] = [];
  // A map's iterator also visits what is added on the way.
  for (const [reference, name] of shared) definitions.push([name, expand(reference, [])]);
  const $defs = shared.size > 0 ? Object.fromEntries(definitions) : undefined;
  return normaliseSchema(JSON.parse(JSON.stringify({ ...bundled, $defs })));
}

import { isJsonObject, type JsonObject } from "../core/json.ts";
import { followPointer } from "./json-pointer.ts";
import { mapSubschemas } from "./walk.ts";

/** Only a base for relative ids. Nothing is fetched. */
const DOCUMENT = "schema://document/";

function absolute(reference: string, base: string): string {
  return URL.canParse(reference, base) ? new URL(reference, base).href : reference;
}

/** Gives a function that finds what a subschema's `$ref` points at: `undefined` when that is not in the document. */
export function refResolver(root: JsonObject): (holder: JsonObject) => unknown {
  const named = new Map<string, JsonObject>([[DOCUMENT, root]]);
  const bases = new Map<JsonObject, string>();
  const index = (node: JsonObject, outer: string): JsonObject => {
    const base = typeof node.$id === "string" ? absolute(node.$id, outer).replace(/#$/, "") : outer;
    if (base !== outer) named.set(base, node);
    for (const anchor of [node.$anchor, node.$dynamicAnchor]) if (anchor) named.set(`${base}#${anchor}`, node);
    bases.set(node, base);
    return mapSubschemas(node, (child) => index(child, base));
  };
  index(root, DOCUMENT);

  return (holder) => {
    const address = absolute(String(holder.$ref), bases.get(holder) ?? bases.get(root) ?? DOCUMENT);
    const [document = "", fragment = ""] = address.split("#");
    const target = /^(\/|$)/.test(fragment) ? followPointer(named.get(document), fragment) : named.get(address);
    return isJsonObject(target) || typeof target === "boolean" ? target : undefined;
  };
}

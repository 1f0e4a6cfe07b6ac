import { isJsonObject, type JsonObject } from "../core/json.ts";
import { mapSubschemas } from "./walk.ts";

/** Only a base for relative ids. Nothing is fetched. */
const DOCUMENT = "schema://document/";

function absolute(reference: string, base: string): string {
  return URL.canParse(reference, base) ? new URL(reference, base).href : reference;
}

function follow(start: unknown, pointer: string): unknown {
  // URLSearchParams decodes without throwing on a stray percent sign.
  const decoded = new URLSearchParams(`p=${pointer.replace(/[+&]/g, encodeURIComponent)}`).get("p") ?? "";
  let node = start;
  for (const segment of decoded.split("/").slice(1)) {
    const key = segment.replaceAll("~1", "/").replaceAll("~0", "~");
    node = typeof node === "object" && node && Object.hasOwn(node, key) ? Reflect.get(node, key) : undefined;
  }
  return node;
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
    const target = /^(\/|$)/.test(fragment) ? follow(named.get(document), fragment) : named.get(address);
    return isJsonObject(target) || typeof target === "boolean" ? target : undefined;
  };
}

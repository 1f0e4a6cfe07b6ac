import { sha256 } from "../core/digest.ts";
import type { Rules } from "./dialect-rules.ts";

/** The name that a model sees for a property. The digest keeps `a-b` apart from `a.b` and from `a_b`. */
export function sentName(name: string, { names }: Rules): string {
  if (!names || names.test(name)) return name;
  const readable = name.replace(/\W+/g, "_").replace(/^(?=\d)/, "_");
  return `${readable.slice(0, 55)}_${sha256(name).slice(0, 8)}`;
}

import { sha256 } from "../core/digest.ts";

/** What every vendor accepts. An adapter whose vendor forbids the hyphen replaces it itself. */
const VALID_NAME = /^[A-Za-z_][A-Za-z0-9_-]{0,63}$/;

/**
 * The name that a model sees for a tool. It depends on that name alone, so history stays right when an
 * agent's tools change, and the digest keeps `a.b` apart from `a_b`.
 */
export function wireName(name: string): string {
  if (VALID_NAME.test(name)) return name;
  const readable = name.replace(/[^A-Za-z0-9_]+/g, "_").replace(/^(?=\d)/, "_");
  return `${readable.slice(0, 55)}_${sha256(name).slice(0, 8)}`;
}

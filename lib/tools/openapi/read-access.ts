// Where an API is, and what it wants in order to let a request in.
import type { JsonObject } from "../../core/json.ts";
import { dereference, listAt, objectAt, textAt } from "./document.ts";

/** A header whose value the admin supplies. */
export interface NeededHeader {
  name: string;
  /** What its value starts with, as in `Bearer`. */
  scheme?: string;
}

/** With each variable at its default. An address may be relative, and then the admin completes it. */
export function readServers(servers: unknown): string[] {
  return listAt(servers).flatMap((server) => {
    const { url, variables } = objectAt(server);
    const fill = (whole: string, name: string): string => {
      const variable = objectAt(objectAt(variables)[name]);
      const value = variable.default ?? listAt(variable.enum)[0];
      return value === undefined ? whole : textAt(value);
    };
    return (
      textAt(url)
        .replace(/\{([^{}]+)\}/g, fill)
        .replace(/\/+$/, "") || []
    );
  });
}

/** `undefined` for a scheme that no header can satisfy. */
function headerFor(scheme: JsonObject): NeededHeader | undefined {
  if (scheme.type === "apiKey") {
    if (scheme.in === "cookie") return { name: "Cookie" };
    return scheme.in === "header" ? { name: textAt(scheme.name) } : undefined;
  }
  if (scheme.type === "mutualTLS") return undefined;
  const word = scheme.type === "http" ? textAt(scheme.scheme).toLowerCase() : "bearer";
  return word === "digest"
    ? undefined
    : { name: "Authorization", scheme: word.replace(/^./, (first) => first.toUpperCase()) };
}

function securityHeaders(document: JsonObject, security: unknown): NeededHeader[] {
  const schemes = objectAt(objectAt(document.components).securitySchemes);
  const ways = listAt(security).map((way) =>
    Object.keys(objectAt(way)).map((name) => headerFor(dereference(document, schemes[name]))),
  );
  const usable = ways.filter((way): way is NeededHeader[] => !way.includes(undefined));
  if (ways.length > 0 && usable.length === 0)
    throw new Error(
      "It signs in with a key in the URL, a digest or a certificate. Tools keep secrets only in headers.",
    );
  return usable.find((way) => way.length > 0) ?? [];
}

/** The tool sets these itself. */
const AUTOMATIC = /^(accept|content-type|content-length|idempotency-key)$/i;

/** A model never sets a header, so one that an operation requires gets a fixed value, as a secret does. */
export function readHeaders(document: JsonObject, security: unknown, parameters: JsonObject[]): NeededHeader[] {
  const required = parameters
    .filter((one) => one.required === true && (one.in === "header" || one.in === "cookie"))
    .map((one) => ({ name: one.in === "cookie" ? "Cookie" : textAt(one.name) }));
  return [...securityHeaders(document, security), ...required].filter(({ name }) => !AUTOMATIC.test(name));
}

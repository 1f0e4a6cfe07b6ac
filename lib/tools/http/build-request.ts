import type { JsonObject } from "../../core/json.ts";

export type HttpMethod = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

const PLACEHOLDER = /\{([^{}]+)\}/g;

export function placeholdersOf(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, name]) => name as string);
}

/** Why a URL template cannot be used, if it cannot. */
export function templateProblem(template: string): string | undefined {
  const authority = /^https?:\/\/([^/\\?#]+)/i.exec(template)?.[1];
  if (authority?.includes("{")) return "Placeholders can stand in the path and the query, but not in the host.";
  if (authority?.includes("@")) return "Put credentials in a header, where they are encrypted, and not in the URL.";
  if (!authority || !URL.canParse(template)) return "Enter a full address that starts with http:// or https://.";
  return undefined;
}

function asText(value: unknown): string {
  return (typeof value === "string" ? value : JSON.stringify(value)).toWellFormed();
}

function fill(template: string, args: JsonObject): string {
  return template.replace(PLACEHOLDER, (_, name: string) =>
    Object.hasOwn(args, name) && args[name] != null ? encodeURIComponent(asText(args[name])) : "",
  );
}

function fillSegment(segment: string, args: JsonObject): string {
  const filled = fill(segment, args);
  // URL parsers resolve dot segments however they are encoded, and some servers decode a slash first.
  const climbs = filled.split(/%2f|%5c/i).some((piece) => /^(\.|%2e){1,2}$/i.test(piece));
  if (filled !== segment && (climbs || filled === "")) {
    throw new Error(`${segment} in the URL cannot be empty, nor step to another path with "." or "..".`);
  }
  return filled;
}

/** Exceptions to where arguments go. */
export interface Placement {
  queryArguments?: string[];
  bodyArgument?: string;
}

/** Arguments fill `{name}` in the URL; the rest form the query (GET, DELETE) or the JSON body. */
export function buildRequest(
  method: HttpMethod,
  template: string,
  args: JsonObject,
  { queryArguments = [], bodyArgument }: Placement = {},
): { url: URL; body?: string } {
  const queryStart = template.includes("?") ? template.indexOf("?") : template.length;
  const path = template
    .slice(0, queryStart)
    .split("/")
    .map((segment) => fillSegment(segment, args));
  const url = new URL(path.join("/") + fill(template.slice(queryStart), args));

  const used = new Set(placeholdersOf(template));
  const rest = Object.entries(args).filter(([name]) => !used.has(name) && name !== bodyArgument);
  const restIsBody = method !== "GET" && method !== "DELETE" && bodyArgument === undefined;
  const inQuery = ([name]: [string, unknown]): boolean => !restIsBody || queryArguments.includes(name);

  const fixed = new Set(url.searchParams.keys());
  for (const [name, value] of rest.filter(inQuery)) {
    if (fixed.has(name)) throw new Error(`"${name}" is set by the tool's URL and cannot be given as an argument.`);
    for (const item of [value].flat()) if (item != null) url.searchParams.append(name, asText(item));
  }
  if (restIsBody) return { url, body: JSON.stringify(Object.fromEntries(rest.filter((entry) => !inQuery(entry)))) };
  return bodyArgument && Object.hasOwn(args, bodyArgument)
    ? { url, body: JSON.stringify(args[bodyArgument]) }
    : { url };
}

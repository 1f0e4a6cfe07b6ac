// What each vendor rejects in a JSON Schema. It shares no code with lib/schemas, so that it can catch its mistakes.
import { demand } from "./protocol.ts";
import type { Json } from "./types.ts";

type Dialect = "openai" | "anthropic" | "gemini" | "generic";
type Use = "tool" | "output";

const words = (text: string) => text.split(" ");
const TYPES = words("string number integer boolean null array object");
const OPENAI_FORMATS = words("date-time time date duration email hostname ipv4 ipv6 uuid");
const OPENAI_UNSUPPORTED =
  /^(oneOf|allOf|not|if|then|else|patternProperties|propertyNames|prefixItems|uniqueItems|(min|max)?contains|(min|max)Properties|dependen.*|unevaluated.*)$/i;
const ANTHROPIC_KEYWORDS = words(
  "type title description default enum const anyOf allOf $ref $defs definitions format items minItems properties required additionalProperties",
);
const GEMINI_KEYWORDS = words(
  "$id $defs $ref $anchor type format title description enum items prefixItems minItems maxItems minimum maximum anyOf oneOf properties additionalProperties required propertyOrdering",
);

const isObject = (value: Json) => typeof value === "object" && value !== null && !Array.isArray(value);
const hasType = (node: Json, type: string) => [node.type].flat().includes(type);
const namesIn = (node: Json) => Object.keys(node.properties ?? {});
const optionalIn = (node: Json) => namesIn(node).filter((name) => !node.required?.includes(name));
const branchesOf = (node: Json): Json[] => [node.anyOf, node.oneOf, node.allOf].flatMap((list) => list ?? []);
const definitionsOf = (node: Json): Json[] => Object.values({ ...node.$defs, ...node.definitions });
const elementsOf = (node: Json): Json[] => [node.items, node.prefixItems, node.additionalProperties].flat();
const membersOf = (node: Json): Json[] => [...Object.values(node.properties ?? {}), ...elementsOf(node)];

function nodesOf(node: Json): Json[] {
  if (!isObject(node)) return [];
  return [node, ...[...membersOf(node), ...branchesOf(node), ...definitionsOf(node)].flatMap(nodesOf)];
}

function levelsOf(node: Json): number {
  if (!isObject(node)) return 0;
  const own = hasType(node, "object") || hasType(node, "array") ? 1 : 0;
  const beside = [...branchesOf(node), ...definitionsOf(node)].map(levelsOf);
  return Math.max(own, ...membersOf(node).map((member) => own + levelsOf(member)), ...beside);
}

function targetOf(root: Json, ref: string): Json {
  demand(/^#(\/(\$defs|definitions)\/[^/]+)?$/.test(ref), `The reference ${ref} must name a top-level definition.`);
  const [, group = "", name = ""] = ref.split("/");
  const target = group ? root[group]?.[name] : root;
  demand(isObject(target), `The reference ${ref} points at nothing.`);
  return target;
}

function hasCycle(root: Json, follow: (node: Json) => Json[]): boolean {
  const open = new Set<Json>();
  const done = new Set<Json>();
  const visit = (node: Json): boolean => {
    if (!isObject(node) || done.has(node)) return false;
    if (open.has(node)) return true;
    open.add(node);
    const found = [...follow(node), ...branchesOf(node), node.$ref && targetOf(root, node.$ref)].some(visit);
    done.add(node);
    return found;
  };
  return nodesOf(root).some(visit);
}

function checkWellFormed(root: Json, node: Json) {
  for (const type of [node.type ?? []].flat()) demand(TYPES.includes(type), `Unknown type ${type}.`);
  for (const bound of ["exclusiveMinimum", "exclusiveMaximum"])
    demand(typeof node[bound] !== "boolean", `${bound} must be a number.`);
  for (const list of ["anyOf", "oneOf", "allOf", "enum"])
    demand(node[list] === undefined || node[list].length > 0, `${list} must not be empty.`);
  demand(!Array.isArray(node.items), "items must be one schema.");
  if (node.$ref !== undefined) targetOf(root, node.$ref);
}

function checkObjectRoot(root: Json) {
  demand(root.type === "object", "The schema must have type 'object' at the top level.");
  demand(branchesOf(root).length === 0, "oneOf, allOf and anyOf are not supported at the top level.");
}

function checkClosed(node: Json) {
  demand(node.type || node.$ref || branchesOf(node).length > 0, "Every schema must have a 'type'.");
  const children = [...Object.values(node.properties ?? {}), ...branchesOf(node), node.items ?? {}];
  demand(children.every(isObject), "A boolean is not supported as a schema.");
  if (hasType(node, "object")) demand(node.additionalProperties === false, "'additionalProperties' must be false.");
}

function checkOpenai(use: Use, root: Json, nodes: Json[]) {
  checkObjectRoot(root);
  demand(!root.enum && !root.not, "enum and not are not supported at the top level.");
  for (const node of nodes) demand(!hasType(node, "array") || node.items, "Array schema missing items.");
  if (use === "tool") return;
  for (const node of nodes) {
    checkClosed(node);
    for (const keyword of Object.keys(node)) demand(!OPENAI_UNSUPPORTED.test(keyword), `${keyword} is not permitted.`);
    demand(optionalIn(node).length === 0, `'required' must include every property. Missing ${optionalIn(node)}.`);
    demand(!node.$ref || Object.keys(node).length === 1, "$ref cannot have other keywords beside it.");
    demand(!node.format || OPENAI_FORMATS.includes(node.format), `${node.format} is not a valid format.`);
  }
  demand(levelsOf(root) <= 10, "The schema has more than 10 levels of nesting.");
  demand(nodes.flatMap(namesIn).length <= 5000, "The schema has more than 5000 properties.");
  demand(nodes.flatMap((node) => node.enum ?? []).length <= 1000, "The schema has more than 1000 enum values.");
}

function checkAnthropic(use: Use, root: Json, nodes: Json[]) {
  if (use === "tool") return checkObjectRoot(root);
  for (const node of nodes) {
    checkClosed(node);
    for (const keyword of Object.keys(node))
      demand(ANTHROPIC_KEYWORDS.includes(keyword), `${keyword} is not supported.`);
    demand(!(node.minItems > 1), "minItems other than 0 or 1 is not supported.");
    demand(!node.format || [...OPENAI_FORMATS, "uri"].includes(node.format), `Format ${node.format} is not supported.`);
  }
  demand(!hasCycle(root, membersOf), "Recursive schemas are not supported.");
  demand(nodes.flatMap(optionalIn).length <= 24, "The schema has more than 24 optional parameters.");
  const unions = nodes.filter((node) => node.anyOf || Array.isArray(node.type));
  demand(unions.length <= 16, "The schema has more than 16 parameters with union types.");
}

function checkGemini(use: Use, root: Json, nodes: Json[]) {
  if (use === "tool") checkObjectRoot(root);
  for (const node of nodes) {
    const keywords = Object.keys(node);
    for (const keyword of keywords) demand(GEMINI_KEYWORDS.includes(keyword), `Unknown name "${keyword}".`);
    demand(!node.$ref || keywords.every((keyword) => keyword.startsWith("$")), "$ref cannot have fields beside it.");
    for (const value of node.enum ?? []) demand(/string|number/.test(typeof value), "enum takes strings and numbers.");
    for (const name of node.required ?? []) demand(namesIn(node).includes(name), `Property ${name} is not defined.`);
    if (use === "output") continue;
    for (const name of namesIn(node)) demand(/^[A-Za-z_]\w{0,63}$/.test(name), `Invalid parameter name "${name}".`);
  }
  const unavoidable = (node: Json) => [
    ...(node.required ?? []).map((name: string) => node.properties[name]),
    node.items,
  ];
  demand(!hasCycle(root, unavoidable), "A cycle of references must pass through an optional property.");
}

/** Throws `Rejection` for a tool's parameters, or a native output schema, that the vendor would turn down. */
export function checkSchema(dialect: Dialect, use: Use, schema: Json): void {
  demand(isObject(schema), "The schema must be an object.");
  const nodes = nodesOf(schema);
  for (const node of nodes) checkWellFormed(schema, node);
  if (dialect === "generic") checkObjectRoot(schema);
  else ({ openai: checkOpenai, anthropic: checkAnthropic, gemini: checkGemini })[dialect](use, schema, nodes);
}

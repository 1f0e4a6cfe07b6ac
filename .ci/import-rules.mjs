import path from "node:path";

/** The engine runs in a plain script, without Next or a database. */
const ENGINE = ["core", "schemas", "tools", "providers", "agents", "library"];

/**
 * Every folder, and every file that is in none, from the bottom up. Each may import only those before it.
 * docs/developers/architecture.md draws these rows.
 * @type {Record<string, string[]>}
 */
export const ORDER = {
  lib: [
    ...ENGINE,
    // Base
    "db",
    "processes",
    "access",
    "jobs",
    "http",
    // Records
    "files",
    "catalog",
    "costs",
    "conversations",
    "runs",
    // Features
    "knowledge",
    "attachments",
    "web",
    "data",
    "memory",
    "personal",
    "summaries",
    "teamwork",
    "projects",
    "routing",
    "listings",
    "titles",
    "prompts",
    "temporary",
    "thinking",
    "attention",
    "traces",
    "history",
    "sharing",
    "queue",
    "workspace",
    "schedules",
    "comparisons",
    "sample",
    "mail",
    "people",
    "retention",
    "mcp-sign-in",
    "openai-api",
    "monitoring",
    "backups",
    "deployment",
    // Entrances
    "features.ts",
    "api",
    "worker",
    "server-library",
    "cli",
    "index.ts",
    "server.ts",
  ],
  components: [
    // Shared by every page
    "api",
    "ui",
    "data",
    "frame",
    "artifacts",
    "markdown",
    "providers.tsx",
    // A member's pages
    "auth",
    "budgets",
    "history",
    "sharing",
    "chat",
    "shell",
    "workspace",
    "account",
    "traces",
    "costs",
    // An admin's pages
    "connect",
    "admin",
  ],
};

/** The one file that may call a provider. */
const DOOR = "lib/agents/paid-call.ts";

const IN_A_SCRIPT = /^lib\/(library\/|cli\/|index\.ts|server\.ts)/;

/**
 * What would let a server's code make a paid call past the ledger, with the only files that may import it.
 * @type {[RegExp, RegExp][]}
 */
const BYPASS_THE_LEDGER = [
  [/^lib\/agents\/memory-journal\.ts/, IN_A_SCRIPT],
  [
    /^lib\/library\/(run-locally|request-builder|agent)\.ts/,
    new RegExp(`${IN_A_SCRIPT.source}|^lib/catalog/code-entries`),
  ],
  [/^lib\/(library\/llm|providers\/vendors\/create-provider)\.ts/, /^lib\/(library|catalog|cli)\/|^lib\/index\.ts/],
  [
    /^lib\/providers\/(vendors\/adapters|[^/]+\/index)\.ts/,
    /^lib\/(providers|library)\/|^lib\/(index|catalog\/resolve)\.ts/,
  ],
];

const VENDOR_SDK = /^(openai|@anthropic-ai\/sdk|@google\/genai)(\/|$)/;
const SERVER_ONLY = /^(next|next-auth|react|pg|graphile-worker|embedded-postgres|@prisma\/[^/]+)(\/|$)/;

/**
 * The project's file that a specifier names, or nothing for a package.
 * @param {string} file Its path from the project's folder, with forward slashes.
 * @param {string} specifier
 * @returns {string | undefined}
 */
export function targetOf(file, specifier) {
  if (specifier.startsWith("@/")) return specifier.slice(2);
  return specifier.startsWith(".") ? path.posix.join(path.posix.dirname(file), specifier) : undefined;
}

/**
 * Why `file` has no place in the order, if it has none.
 * @param {string} file
 * @returns {string | undefined}
 */
export function placeProblem(file) {
  const [top = "", folder = ""] = file.split("/");
  return ORDER[top]?.includes(folder) === false ? `${top}/${folder} has no place in .ci/import-rules.mjs` : undefined;
}

/**
 * Why `file` may not import `specifier`, if it may not.
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined}
 */
export function importProblem(file, specifier) {
  const [top = "", folder = ""] = file.split("/");
  if (VENDOR_SDK.test(specifier) && !file.startsWith("lib/providers/"))
    return "only lib/providers imports a vendor's SDK";
  if (top === "lib" && ENGINE.includes(folder) && SERVER_ONLY.test(specifier))
    return "the engine imports neither Next nor the database";
  if (top === "lib" && specifier.startsWith("@/")) return "lib is compiled on its own, so its imports are relative";
  const target = targetOf(file, specifier);
  if (!target) return undefined;

  const [targetTop, targetFolder = ""] = target.split("/");
  if (targetTop === "e2e") return "the product does not import its tests";
  if (top === "lib" && targetTop !== "lib") return "lib imports nothing outside lib";
  if (top === "components" && targetTop === "app") return "components do not import app";
  const order = (top === targetTop && ORDER[top]) || [];
  if (order.indexOf(targetFolder) > order.indexOf(folder)) return `${top}/${targetFolder} is above ${top}/${folder}`;
  return undefined;
}

/**
 * The two neighbours that an import joins, seen from the deepest folder that holds both of its ends:
 * each is a folder within that one, or its own files, written as `folder/*`.
 * @param {string} file
 * @param {string} target
 * @returns {[string, string]}
 */
function neighboursOf(file, target) {
  const [from = [], to = []] = [file, target].map((each) => each.split("/").slice(0, -1));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  /** @param {string[]} folders */
  const name = (folders) => [...folders.slice(0, shared), folders[shared] ?? "*"].join("/");
  return [name(from), name(to)];
}

/**
 * The circles of folders that these imports form, at any depth below those that `ORDER` lists.
 * @param {[file: string, target: string][]} imports
 * @returns {string[]}
 */
export function circlesIn(imports) {
  /** @type {Map<string, Set<string>>} */
  const edges = new Map();
  for (const [from, to] of imports.map((ends) => neighboursOf(...ends))) {
    if (from !== to && from.split("/").length > 2) edges.set(from, (edges.get(from) ?? new Set()).add(to));
  }
  /** @type {string[]} */
  const circles = [];
  const explored = new Set();
  /** @type {(folder: string, trail: string[]) => void} */
  const explore = (folder, trail) => {
    if (trail.includes(folder)) circles.push([...trail.slice(trail.indexOf(folder)), folder].join(" → "));
    else if (!explored.has(folder)) for (const next of edges.get(folder) ?? []) explore(next, [...trail, folder]);
    explored.add(folder);
  };
  for (const folder of edges.keys()) explore(folder, []);
  return circles;
}

/**
 * Why `file` may not import values from `target`: it could then call a vendor without storing an intent.
 * @param {string} file
 * @param {string} target
 * @returns {string | undefined}
 */
export function paidImportProblem(file, target) {
  const isRefused = BYPASS_THE_LEDGER.some(([guarded, allowed]) => guarded.test(target) && !allowed.test(file));
  return isRefused ? `a server's paid calls go through ${DOOR}, with a payer from lib/costs` : undefined;
}

/**
 * Every model carries its provider, so the calls themselves are looked for too.
 * @param {string} file
 * @param {string} source
 * @returns {string | undefined}
 */
export function paidCallProblem(file, source) {
  if (file === DOOR || file.startsWith("lib/providers/")) return undefined;
  const isCalled =
    /provider\??\.(stream|embed|search)(\?\.|\.\w+)?\(|\{[^{}]*\b(stream|embed)\b[^{}]*\} = [\w.]*provider\b/i.test(
      source,
    );
  return isCalled ? `${file} calls a provider, which only ${DOOR} may` : undefined;
}

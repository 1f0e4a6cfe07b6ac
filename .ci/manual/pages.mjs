import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";

/**
 * @typedef {import("mdast").Nodes} Node
 * @typedef {{ name: string, text: string, nodes: Node[] }} Page `name` is its path from the package's root.
 */

/**
 * @param {Node} node
 * @returns {Node[]} The node and everything in it, in reading order.
 */
export function flatten(node) {
  return [node, ...("children" in node ? node.children.flatMap(flatten) : [])];
}

/**
 * @param {string} name
 * @param {string} text
 * @returns {Page}
 */
export function parsePage(name, text) {
  const tree = fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] });
  return { name, text, nodes: flatten(tree) };
}

/**
 * @param {string} root A checkout, or an installed package's folder.
 * @returns {Page[]} The README, then every page below docs.
 */
export function readPages(root) {
  const docs = readdirSync(path.join(root, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`);
  return ["README.md", ...docs.sort()].map((name) => parsePage(name, readFileSync(path.join(root, name), "utf8")));
}

/**
 * @param {Page} page
 * @param {Node} node
 * @returns {string} Such as `docs/tutorial.md:12`.
 */
export function placeOf(page, node) {
  return `${page.name}:${node.position?.start.line}`;
}
